import type { SQL, SQLWrapper } from 'drizzle-orm';
import { eq, isNotNull, isNull, not, sql } from 'drizzle-orm';
import type { Statement } from '../../../db/query.ts';
import { db } from '../../../db/query.ts';
import { rowWhere } from '../../../db/row.ts';
import { allOf } from '../../../db/sql.ts';
import { DAY, HOUR, MINUTE, SECOND } from '../../../settings/duration.ts';
import { phrase } from '../../../wording/translate.ts';
import type { Destination, Pause } from '../destination.ts';
import type { Rule } from '../rule.ts';
import { rule } from '../rule.ts';
import { destinations } from './destinations.sql.ts';

/** The Queues that carry the jobs. It pauses like any other destination, but no job belongs to it. */
export const QUEUE: Destination = {
  name: 'queue',
  label: phrase('The job queue'),
  advice: {
    down: phrase(
      "Cloudflare is refusing queue messages, as it does when the Free plan's daily operations are used up. Check Queues in its dashboard. Urgent jobs still run, and the others wait.",
    ),
  },
};

/** Over the columns of `jobs`. */
export const jobDestination = sql<string>`coalesce(jobs.sends_to, jobs.destination)`;

/** Whether a row of `destinations` applies to a job, which is named `jobs`. */
export const appliesToJob: SQL = sql`destinations.name in (${jobDestination}, jobs.subscriber, ${jobDestination} || ':' || jobs.lane)`;

/** The time before which a job may not run because of its destination, or 0. It is over the columns of `jobs`. */
export const jobHeldUntil: SQL<number> = sql`(select coalesce(max(held_until), 0) from destinations where ${appliesToJob})`;

/** The same for a job's first try. What looks like an outage may be a few bad jobs, so an urgent job does not wait for one. */
export const firstTryHeldUntil: SQL<number> = sql`(select coalesce(max(held_until), 0) from destinations where ${appliesToJob} and (reason is not 'down' or jobs.lane = 'bulk'))`;

/** Whether all that holds a job back is a destination that seems to be down. It is over the columns of `jobs`. */
export const waitsOnlyForOutage: SQL = sql`(select min(reason is 'down') from destinations
  where ${appliesToJob} and coalesce(paused_at, held_until) is not null) is 1`;

/** The names of a job's paused destinations, as a JSON array. It is over the columns of `jobs`. */
export const pausedDestinationsOfJob: SQL = sql`(select json_group_array(name) from destinations where ${appliesToJob} and paused_at is not null)`;

/** Over the columns of `destinations`. The webhook returned 410, so it is not tried until an admin enables it. */
export const isDisabled: SQL = sql`destinations.reason is 'gone'`;

const NEVER = Date.UTC(9999, 0);

/** The next try is as far off as the pause has lasted, so the waits double however many jobs fail at once. */
function pause(
  now: number,
  name: string,
  { reason, error, retryAfterMs = 0, jobId }: Pause,
  destination?: Destination,
): Statement {
  const longestWait = reason === 'quota' ? HOUR : (destination?.longestWait ?? 5 * MINUTE);
  const asked = reason === 'gone' ? NEVER : now + Math.ceil(Math.min(retryAfterMs, DAY));
  const shortestWait = reason === 'rate_limit' ? 0 : 2 * SECOND;
  const growingWait = sql`min(${now} - coalesce(${destinations.paused_at}, ${now}), ${longestWait})`;
  // If only one job keeps failing, the fault may be its own. It backs off alone, and the next job is tried at once.
  const isSameJob = reason === 'down' && jobId ? sql`${destinations.failed_job_id} is ${jobId}` : sql`false`;
  const state = { reason, error, failed_job_id: jobId ?? null };
  return db
    .insert(destinations)
    .values({ name, ...state, paused_at: new Date(now), held_until: new Date(Math.max(asked, now + shortestWait)) })
    .onConflictDoUpdate({
      target: destinations.name,
      set: {
        ...state,
        paused_at: sql`coalesce(${destinations.paused_at}, ${now})`,
        held_until: sql`iif(${isSameJob}, ${asked}, max(excluded.held_until, ${now} + ${growingWait}))`,
      },
      setWhere: not(isDisabled),
    });
}

const NOT_PAUSED = { held_until: null, paused_at: null, reason: null, error: null, failed_job_id: null };

export function destinationByName(now: number, name: string) {
  const row = rowWhere(destinations, eq(destinations.name, name));
  const upsert = (values: Partial<typeof destinations.$inferInsert>, setWhere: SQL): Statement =>
    db
      .insert(destinations)
      .values({ name, ...values })
      .onConflictDoUpdate({ target: destinations.name, set: values, setWhere });
  const isNotPaused = isNull(destinations.paused_at);
  return {
    ...row,
    isPaused: row.matches(not(isNotPaused)),
    mustNotBeDisabled: (): Rule =>
      rule(not(row.matches(isDisabled)), 'FORBIDDEN', {
        message: phrase('This webhook is disabled. Enable it first.'),
      }),
    pause: (details: Pause, destination?: Destination): Statement => pause(now, name, details, destination),
    resume: (): Statement => row.update(NOT_PAUSED, not(isDisabled)),
    endRateLimit: (): Statement => row.update(NOT_PAUSED, eq(destinations.reason, 'rate_limit')),
    enable: (): Statement => row.update(NOT_PAUSED),
    /** Ends the wait, so that the next job tries it. */
    tryNow: (): Statement => row.update({ held_until: null }, not(isDisabled)),
    /** Makes its jobs wait although nothing has failed. */
    holdUntil: (time: Date): Statement => upsert({ held_until: time }, isNotPaused),
    endHoldIf: (condition: SQL): Statement =>
      row.update({ held_until: null }, allOf(isNotPaused, isNotNull(destinations.held_until), condition)),
    storeRateLimit: (per_second: number): Statement =>
      upsert({ per_second }, sql`${destinations.per_second} is not ${per_second}`),
    hasDailyQuota: row.get(destinations.has_daily_quota),
    storeDailyQuota: (has_daily_quota: boolean): Statement =>
      upsert({ has_daily_quota }, sql`${destinations.has_daily_quota} is not excluded.has_daily_quota`),
  };
}

/** The destination that a row of `destinations` is part of. The row may be named for one kind of its jobs. */
export const destinationOfRow = (name: SQLWrapper): SQL<string> =>
  sql`coalesce((select ${jobDestination} from jobs where subscriber = ${name} order by id desc limit 1), ${name})`;
