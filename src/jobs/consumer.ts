import { and, eq, getTableColumns, inArray, lte, sql } from 'drizzle-orm';
import type { Context } from '../core/context.ts';
import { events } from '../core/events/events.sql.ts';
import { jobs, type Lane } from '../core/jobs/jobs.sql.ts';
import { combine, db, writes } from '../db/query.ts';
import { selectAll } from '../db/select.ts';
import { errorLogFields, log } from '../log.ts';
import { Refusal } from '../refusal.ts';
import { DAY, HOUR, MINUTE, SECOND } from '../settings/duration.ts';
import { JobFailure, type Subscriber } from './subscriber.ts';

const LEASE_DURATION = MINUTE;
const GIVE_UP_AFTER = DAY;

type JobRow = typeof jobs.$inferSelect;

/** Leases the jobs in `ids` that are due. A duplicate queue message finds its job leased or done, and gets nothing. */
async function leaseJobs(ctx: Context, ids: string[], lease: string) {
  const isPendingInBatch = and(inArray(jobs.id, ids), eq(sql`+${jobs.status}`, 'pending'));
  const hasOurLease = and(isPendingInBatch, eq(jobs.lease, lease));
  const { leasedJobs, jobEvents } = await ctx.db.write(
    combine({
      leased: writes(
        db
          .update(jobs)
          .set({
            lease,
            run_at: new Date(ctx.now() + LEASE_DURATION),
            queued_until: null,
            attempts: sql`${jobs.attempts} + 1`,
          })
          .where(and(isPendingInBatch, lte(jobs.run_at, new Date(ctx.now())))),
      ),
      leasedJobs: selectAll(getTableColumns(jobs), { from: jobs, where: hasOurLease }),
      jobEvents: selectAll(getTableColumns(events), {
        from: events,
        where: sql`${events.id} in (select event_id from jobs where ${hasOurLease})`,
      }),
    }),
  );
  return jobEvents.flatMap((event) =>
    leasedJobs.filter((job) => job.event_id === event.id).map((job) => ({ job, event })),
  );
}

/** Schedules a retry with exponential backoff, or marks the job dead if the error is permanent or has lasted a day. */
function fieldsAfterFailure(ctx: Context, job: JobRow, error: unknown): Partial<JobRow> {
  const now = ctx.now();
  const failure =
    error instanceof JobFailure
      ? error
      : new JobFailure(error instanceof Refusal ? error.code : 'An unexpected error occurred. Check the logs.');
  const failing_since = job.failing_since ?? new Date(now);
  if (failure.permanent || now - failing_since.getTime() >= GIVE_UP_AFTER) {
    return { status: 'dead', error: failure.message, finished_at: new Date(now) };
  }
  const jitter = 0.5 + (ctx.random(1)[0] ?? 0) / 510;
  const backoff = Math.min(2 * SECOND * 2 ** (job.attempts - 1), HOUR) * jitter;
  const wait = Math.min(Math.max(backoff, failure.retryAfterMs), GIVE_UP_AFTER);
  return { run_at: new Date(now + Math.ceil(wait)), failing_since, error: failure.message };
}

/** Runs the jobs in a batch of queue messages. Returns the next run time of each job that has to run again. */
export async function runJobs(
  contextFor: (lane: Lane) => Context,
  subscribers: Subscriber[],
  ids: string[],
): Promise<number[]> {
  const lease = crypto.randomUUID();
  const ctx = contextFor('urgent');

  const nextRunTimes = await Promise.all(
    (await leaseJobs(ctx, ids, lease)).map(async ({ job, event }) => {
      const logFields = {
        request_id: crypto.randomUUID(),
        job_id: job.id,
        event_id: event.id,
        subscriber: job.subscriber,
        attempt: job.attempts,
      };
      const stillHasOurLease = and(eq(jobs.id, job.id), eq(jobs.lease, lease), eq(sql`+${jobs.status}`, 'pending'));
      const updateJob = (fields: Partial<JobRow>) =>
        ctx.db.write(writes(db.update(jobs).set(fields).where(stillHasOurLease)));
      let update: Partial<JobRow>;
      try {
        const [subscriberName, target = ''] = job.subscriber.split(':');
        const subscriber = subscribers.find(({ name }) => name === subscriberName);
        if (!subscriber)
          throw new JobFailure(`The subscriber "${job.subscriber}" is no longer configured.`, { permanent: true });
        const runAgainAt = await subscriber.run(contextFor(job.lane), {
          id: job.id,
          event,
          payload: job.payload,
          target,
          attempt: job.attempts,
          savePayload: (payload) => updateJob({ payload }),
        });
        const clearedError = { error: null, failing_since: null };
        update = runAgainAt
          ? { ...clearedError, run_at: runAgainAt, attempts: 0 }
          : { ...clearedError, status: 'done', payload: null, finished_at: new Date(ctx.now()) };
        log('info', { ...logFields, outcome: update.status ?? 'later' });
      } catch (error) {
        update = fieldsAfterFailure(ctx, job, error);
        log('error', {
          ...logFields,
          outcome: update.status ?? 'retry',
          ...errorLogFields(error),
        });
      }
      await updateJob({ ...update, lease: null });
      return update.run_at?.getTime() ?? [];
    }),
  );
  return nextRunTimes.flat();
}
