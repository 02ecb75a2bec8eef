import { phrase } from '../../../wording/translate.ts';
import { defineEvent } from '../../engine/events/define.ts';

export const JobRetried = defineEvent('job.retried', { label: phrase('Job retried') }).withData<{ job_id: string }>();

export const RecurringJobsStarted = defineEvent('job.recurring_started', {
  label: phrase('Recurring jobs started'),
  needsDiscord: true,
});

export const DeadJobsRetried = defineEvent('job.all_retried', { label: phrase('All dead jobs retried') }).withData<{
  count: number;
}>();
