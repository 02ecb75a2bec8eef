import { phrase } from '../../../wording/translate.ts';
import { defineEvent } from '../../engine/event.ts';

export const JobRetried = defineEvent('job.retried', { label: phrase('Job retried') }).withData<{ job_id: string }>();

export const RecurringJobsStarted = defineEvent('job.recurring_started', {
  label: phrase('Recurring jobs started'),
});

export const DeadJobsRetried = defineEvent('job.all_retried', { label: phrase('All dead jobs retried') }).withData<{
  count: number;
}>();
