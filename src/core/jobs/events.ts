import { phrase } from '../../wording/translate.ts';
import { defineEvent } from '../events/define.ts';

export const JobRetried = defineEvent('job.retried', { label: phrase('Job retried') }).withData<{ job_id: string }>();

export const RecurringJobsStarted = defineEvent('job.recurring_started', {
  label: phrase('Recurring jobs started'),
  needsDiscord: true,
});
