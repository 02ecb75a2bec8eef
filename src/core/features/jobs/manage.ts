import { eq, isNotNull, isNull, sql } from 'drizzle-orm';
import * as z from 'zod';
import { asValue } from '../../../db/fields.ts';
import type { Page } from '../../../db/paging.ts';
import { pageInput, selectPage } from '../../../db/paging.ts';
import { db } from '../../../db/query.ts';
import { rowWhere } from '../../../db/row.ts';
import { selectOne, selectValue } from '../../../db/select.ts';
import { allOf } from '../../../db/sql.ts';
import { phrase } from '../../../wording/translate.ts';
import type { Context } from '../../engine/context.ts';
import { thisChange } from '../../engine/events/this-change.ts';
import { appliesToJob } from '../../engine/jobs/destination-row.ts';
import { JOB_STATUSES, jobs } from '../../engine/jobs/jobs.sql.ts';
import { change } from '../../engine/operations/change.ts';
import { operation } from '../../engine/operations/operation.ts';
import { read } from '../../engine/operations/read.ts';
import { rule } from '../../engine/rule.ts';
import { tryDestinationsNow } from '../destinations/retry.ts';
import { DeadJobsRetried, JobRetried } from './events.ts';

export const jobShape = z
  .object({
    id: z.string(),
    subscriber: z.string(),
    event_id: z.string(),
    event_type: z.string().nullable(),
    user_id: z.string().nullable().meta({ description: 'The user whom its event is about.' }),
    invite_id: z.string().nullable(),
    status: z.enum(JOB_STATUSES),
    attempts: z.number(),
    error: z.string().nullable(),
    run_at: z.date(),
    finished_at: z.date().nullable(),
  })
  .meta({ id: 'Job' });
export type JobSummary = z.output<typeof jobShape>;

export const listJobsInput = pageInput.extend({
  status: z.enum(JOB_STATUSES, phrase('Use pending, done or dead.')).optional(),
});

// The payload is left out, because it holds personal data and the nonces of mailed links.
export const jobFields = {
  id: jobs.id,
  subscriber: jobs.subscriber,
  event_id: jobs.event_id,
  event_type: sql<string | null>`(select type from events where id = ${jobs.event_id})`,
  user_id: sql<string | null>`(select user_id from events where id = ${jobs.event_id})`,
  invite_id: sql<string | null>`(select invite_id from events where id = ${jobs.event_id})`,
  status: jobs.status,
  attempts: jobs.attempts,
  error: jobs.error,
  run_at: jobs.run_at,
  finished_at: jobs.finished_at,
};

export const listJobs = operation(
  'admin',
  (ctx, caller, { status, ...page }: z.output<typeof listJobsInput>): Promise<Page<JobSummary>> =>
    read(ctx, caller, {
      result: selectPage(jobFields, {
        from: jobs,
        where: status && eq(jobs.status, status),
        order: 'newest first',
        page,
      }),
    }),
);

/** The columns that make a job run again now. */
export const dueNow = (ctx: Context) =>
  ({
    status: 'pending',
    run_at: new Date(ctx.now()),
    paused_destination: false,
    failing_since: null,
    finished_at: null,
  }) as const;

/** Runs a dead job again, or a failing one now. */
export const retryJob = operation('admin', async (ctx, caller, id: string): Promise<JobSummary> => {
  const job = rowWhere(jobs, eq(jobs.id, id));
  const isRetryable = job.matches(allOf(isNotNull(jobs.error), isNotNull(jobs.payload), isNull(jobs.lease)));
  const retried = await change(ctx, caller, {
    require: [
      rule(job.exists, 'NOT_FOUND', { message: phrase('Job not found.') }),
      rule(isRetryable, 'ALREADY_DECIDED', {
        message: phrase('Only failed jobs can be retried, and only within 1 week.'),
      }),
    ],
    events: [JobRetried({ data: { job_id: id } })],
    write: [job.update(dueNow(ctx)), tryDestinationsNow(ctx, job.matches(appliesToJob))],
    result: selectOne(jobFields, job),
  });
  ctx.wakeScheduler();
  return retried;
});

/** Runs every dead job again, tries every paused destination now, and returns how many jobs were dead. */
export const retryDeadJobs = operation('admin', async (ctx, caller): Promise<number> => {
  const isRetryable = allOf(eq(jobs.status, 'dead'), isNotNull(jobs.payload));
  const count = await change(ctx, caller, {
    events: [DeadJobsRetried({ data: { count: sql`(select count(*) from ${jobs} where ${isRetryable})` } })],
    write: [db.update(jobs).set(dueNow(ctx)).where(isRetryable), tryDestinationsNow(ctx)],
    result: selectValue(asValue<number>(thisChange.data('count'))),
  });
  ctx.wakeScheduler();
  return count;
});
