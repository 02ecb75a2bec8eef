import type { SQL, SQLWrapper } from 'drizzle-orm';
import { eq, gt, or, sql } from 'drizzle-orm';
import { asBoolean } from '../../../db/fields.ts';
import { rowWhere } from '../../../db/row.ts';
import { selectValue } from '../../../db/select.ts';
import { allOf } from '../../../db/sql.ts';
import { unlessRefused } from '../../../refusal.ts';
import { HOUR } from '../../../settings/duration.ts';
import { systemCaller } from '../../engine/callers/caller.ts';
import type { Context } from '../../engine/context.ts';
import type { EventKind } from '../../engine/event.ts';
import { events } from '../../engine/events/events.sql.ts';
import { jobs } from '../../engine/jobs/jobs.sql.ts';
import type { Job, Subscriber } from '../../engine/jobs/subscriber.ts';
import { change } from '../../engine/operations/change.ts';
import { rule } from '../../engine/rule.ts';
import { RecurringJobsStarted } from './events.ts';

const newestJob = (subscriber: string, value: SQLWrapper): SQL =>
  sql`(select ${value} from jobs where subscriber = ${subscriber} order by id desc limit 1)`;

interface Recurring extends Pick<Subscriber, 'name' | 'wants' | 'snapshot' | 'dueAt'> {
  /** Each of these replaces its job with a new one. */
  events: EventKind[];
  /** Whether it has anything to do. By default it always has. */
  isNeeded?: SQL;
  /** It returns when to run next, or undefined once it is no longer needed. */
  run(ctx: Context, job: Job): Promise<Date | undefined>;
}

/** A subscriber with one job, which repeats. Failures don't end it, and the cron trigger starts it again if it is gone. */
export const recurringSubscriber = ({ events, isNeeded = sql`true`, run, ...rest }: Recurring): Subscriber => ({
  ...rest,
  events: [RecurringJobsStarted, ...events],
  lane: 'bulk',
  recurring: { isNeeded },
  async run(ctx, job) {
    // An earlier release left replaced jobs pending.
    const isNewest = await ctx.db.read(selectValue(asBoolean(eq(newestJob(rest.name, jobs.id), job.id))));
    return isNewest ? run(ctx, job) : undefined;
  },
});

/** Stands in for a recurring subscriber that the settings have turned off, so that its job ends and does not die. */
export const stoppedSubscriber = (name: string): Subscriber => ({ name, events: [], async run() {} });

/** Starts the recurring subscribers that are needed and have no job. One that died soon after such a start waits an hour. */
export async function startRecurringJobs(ctx: Context, subscribers: Subscriber[]): Promise<void> {
  const wasJustStarted = rowWhere(events, eq(events.id, jobs.event_id)).matches(
    allOf(eq(events.type, RecurringJobsStarted.type), gt(events.created_at, new Date(ctx.now() - HOUR))),
  );
  const isRunningOrJustTried = sql`status = 'pending' or status = 'dead' and ${wasJustStarted}`;
  const isAnyStopped = or(
    ...subscribers.map(
      ({ name, recurring }) =>
        recurring && sql`(${recurring.isNeeded} and ${newestJob(name, isRunningOrJustTried)} is not true)`,
    ),
  );
  // A change that is refused is still billed for the rows that it rolls back.
  if (!isAnyStopped || !(await ctx.db.read(selectValue(asBoolean(isAnyStopped))))) return;
  const started = change(ctx, systemCaller(ctx), {
    require: rule(isAnyStopped, 'ALREADY_DECIDED'),
    events: [RecurringJobsStarted()],
  });
  await unlessRefused(started, 'ALREADY_DECIDED');
}
