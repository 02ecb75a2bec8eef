import { and, eq, getTableColumns, inArray, lte, sql } from 'drizzle-orm';
import type { Context } from '../core/context.ts';
import { events } from '../core/events/events.sql.ts';
import { jobs, type Lane } from '../core/jobs/jobs.sql.ts';
import { combine, db, writes } from '../db/query.ts';
import { selectAll } from '../db/select.ts';
import { fault, log } from '../log.ts';
import { Refusal } from '../refusal.ts';
import { DAY, HOUR, MINUTE, SECOND } from '../settings/duration.ts';
import { JobFailure, type Subscriber } from './subscriber.ts';

const LEASE = MINUTE;
const GIVE_UP_AFTER = DAY;

type JobRow = typeof jobs.$inferSelect;

/** Leases those of the jobs that are due. A doubled message finds its job leased or done, and gets nothing. */
async function take(ctx: Context, ids: string[], lease: string) {
  const among = and(inArray(jobs.id, ids), eq(sql`+${jobs.status}`, 'pending'));
  const ours = and(among, eq(jobs.lease, lease));
  const { taken, causes } = await ctx.db.write(
    combine({
      leased: writes(
        db
          .update(jobs)
          .set({ lease, run_at: new Date(ctx.now() + LEASE), queued_until: null, attempts: sql`${jobs.attempts} + 1` })
          .where(and(among, lte(jobs.run_at, new Date(ctx.now())))),
      ),
      taken: selectAll(getTableColumns(jobs), { from: jobs, where: ours }),
      causes: selectAll(getTableColumns(events), {
        from: events,
        where: sql`${events.id} in (select event_id from jobs where ${ours})`,
      }),
    }),
  );
  return causes.flatMap((event) => taken.filter((job) => job.event_id === event.id).map((job) => ({ job, event })));
}

function afterFailure(ctx: Context, job: JobRow, error: unknown): Partial<JobRow> {
  const now = ctx.now();
  const failure =
    error instanceof JobFailure
      ? error
      : new JobFailure(error instanceof Refusal ? error.code : 'An unexpected error. See the log.');
  const failing_since = job.failing_since ?? new Date(now);
  if (failure.permanent || now - failing_since.getTime() >= GIVE_UP_AFTER) {
    return { status: 'dead', error: failure.message, finished_at: new Date(now) };
  }
  const jitter = 0.5 + (ctx.random(1)[0] ?? 0) / 510;
  const backoff = Math.min(2 * SECOND * 2 ** (job.attempts - 1), HOUR) * jitter;
  const wait = Math.min(Math.max(backoff, failure.retryAfterMs), GIVE_UP_AFTER);
  return { run_at: new Date(now + Math.ceil(wait)), failing_since, error: failure.message };
}

/** Runs the jobs that a batch of messages names, and answers with the times at which some are due again. */
export async function runJobs(
  contextFor: (lane: Lane) => Context,
  subscribers: Subscriber[],
  ids: string[],
): Promise<number[]> {
  const lease = crypto.randomUUID();
  const ctx = contextFor('urgent');

  const again = await Promise.all(
    (await take(ctx, ids, lease)).map(async ({ job, event }) => {
      const about = {
        request_id: crypto.randomUUID(),
        job_id: job.id,
        event_id: event.id,
        subscriber: job.subscriber,
        attempt: job.attempts,
      };
      const stillOurs = and(eq(jobs.id, job.id), eq(jobs.lease, lease), eq(sql`+${jobs.status}`, 'pending'));
      const store = (fields: Partial<JobRow>) => ctx.db.write(writes(db.update(jobs).set(fields).where(stillOurs)));
      let next: Partial<JobRow>;
      try {
        const [kind, target = ''] = job.subscriber.split(':');
        const subscriber = subscribers.find(({ name }) => name === kind);
        if (!subscriber)
          throw new JobFailure(`Nothing is set up to run "${job.subscriber}" any more.`, { permanent: true });
        const later = await subscriber.run(contextFor(job.lane), {
          id: job.id,
          event,
          payload: job.payload,
          target,
          attempt: job.attempts,
          remember: (payload) => store({ payload }),
        });
        const recovered = { error: null, failing_since: null };
        next = later
          ? { ...recovered, run_at: later, attempts: 0 }
          : { ...recovered, status: 'done', payload: null, finished_at: new Date(ctx.now()) };
        log('info', { ...about, outcome: next.status ?? 'later' });
      } catch (error) {
        next = afterFailure(ctx, job, error);
        log('error', {
          ...about,
          outcome: next.status ?? 'retry',
          ...fault(error),
        });
      }
      await store({ ...next, lease: null });
      return next.run_at?.getTime() ?? [];
    }),
  );
  return again.flat();
}
