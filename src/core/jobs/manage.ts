import { and, eq, sql } from 'drizzle-orm';
import * as z from 'zod';
import { change } from '../../db/change.ts';
import type { EventType } from '../../db/events.ts';
import { type Page, paged, pageInput } from '../../db/paging.ts';
import { asValue, db, only } from '../../db/query.ts';
import { read } from '../../db/read.ts';
import { rule } from '../../db/rule.ts';
import { phrase } from '../../wording/translate.ts';
import type { Actor } from '../access/caller.ts';
import { isAdmin } from '../access/rules.ts';
import type { Context } from '../context.ts';
import { JOB_STATUSES, jobs } from './jobs.sql.ts';

export const jobShape = z
  .object({
    id: z.string(),
    subscriber: z.string(),
    event_id: z.string(),
    event_type: z.string().nullable(),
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

// The payload stays out: it holds personal data, and what a link's token derives from.
export const jobFields = {
  id: jobs.id,
  subscriber: jobs.subscriber,
  event_id: jobs.event_id,
  event_type: asValue<EventType | null>(sql`(select type from events where id = ${jobs.event_id})`),
  status: jobs.status,
  attempts: jobs.attempts,
  error: jobs.error,
  run_at: jobs.run_at,
  finished_at: jobs.finished_at,
};

export const listJobs = (
  ctx: Context,
  actor: Actor,
  { status, ...page }: z.output<typeof listJobsInput>,
): Promise<Page<JobSummary>> =>
  read(ctx, {
    require: isAdmin(ctx, actor),
    result: paged(page, jobs.id, 'newest first', ({ after, order, limit }) =>
      db
        .select(jobFields)
        .from(jobs)
        .where(and(status && eq(jobs.status, status), after))
        .orderBy(order)
        .limit(limit),
    ),
  });

export const dueAgain = (ctx: Context) =>
  ({ status: 'pending', run_at: new Date(ctx.now()), failing_since: null, finished_at: null }) as const;

/** Runs a dead job again, or a failing one now. */
export async function retryJob(ctx: Context, actor: Actor, id: string): Promise<JobSummary> {
  const hasFailed = sql`(select payload is not null and error is not null and lease is null from jobs where id = ${id})`;
  const job = await change(ctx, {
    require: [
      isAdmin(ctx, actor),
      rule(sql`${hasFailed} is not null`, 'NOT_FOUND', { message: phrase('Job not found.') }),
      rule(hasFailed, 'ALREADY_DECIDED', {
        message: phrase('Only failed jobs can be retried, and only within 1 week.'),
      }),
    ],
    event: { type: 'job.retried', by: actor, data: { job_id: id } },
    write: [db.update(jobs).set(dueAgain(ctx)).where(eq(jobs.id, id))],
    result: only(db.select(jobFields).from(jobs).where(eq(jobs.id, id))),
  });
  ctx.wakeJobs();
  return job;
}
