import type { SQL } from 'drizzle-orm';
import { eq, sql } from 'drizzle-orm';
import { systemCaller } from '../core/engine/callers/caller.ts';
import type { Context } from '../core/engine/context.ts';
import { change } from '../core/engine/operations/change.ts';
import { rule } from '../core/engine/rule.ts';
import type { EventType } from '../core/features/all.ts';
import { RecurringJobsStarted } from '../core/features/jobs/events.ts';
import { asBoolean } from '../db/fields.ts';
import { selectValue } from '../db/select.ts';
import { unlessRefused } from '../refusal.ts';
import { HOUR } from '../settings/duration.ts';
import type { Job, Subscriber } from './subscriber.ts';

const newestJob = (subscriber: string, column: 'id' | 'status'): SQL =>
  sql`(select ${sql.raw(column)} from jobs where subscriber = ${subscriber} order by id desc limit 1)`;

/** A job that repeats forever. `run` returns the time of the next run, and each of `events` replaces it with a new job. */
export const recurringSubscriber = (
  name: string,
  events: EventType[],
  run: (ctx: Context, job: Job) => Promise<Date>,
): Subscriber => ({
  name,
  events: [RecurringJobsStarted.type, ...events],
  lane: 'bulk',
  recurring: true,
  async run(ctx, job) {
    // An earlier release left replaced jobs pending.
    const isNewest = await ctx.db.read(selectValue(asBoolean(eq(newestJob(name, 'id'), job.id))));
    return isNewest ? run(ctx, job) : undefined;
  },
});

/** Stands in for a recurring subscriber that the settings have turned off, so that its job ends and does not die. */
export const stoppedSubscriber = (name: string): Subscriber => ({ name, events: [], async run() {} });

/** Starts recurring subscribers that have no pending job: on first use, and at most once an hour after a job dies. */
export async function startRecurringJobs(ctx: Context, subscribers: Subscriber[]): Promise<void> {
  const isStopped = subscribers
    .filter(({ events }) => events[0] === RecurringJobsStarted.type)
    .map(({ name }) => sql`${newestJob(name, 'status')} is not 'pending'`);
  if (!isStopped.length) return;
  const started = change(ctx, systemCaller(ctx), {
    require: rule(sql.join(isStopped, sql` or `), 'ALREADY_DECIDED'),
    events: [RecurringJobsStarted()],
    idempotencyKey: `recurring:${isStopped.length}:${Math.floor(ctx.now() / HOUR)}`,
  });
  await unlessRefused(started, 'ALREADY_DECIDED');
}
