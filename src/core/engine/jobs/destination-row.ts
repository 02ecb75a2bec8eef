import type { SQL, SQLWrapper } from 'drizzle-orm';
import { eq, inArray, isNotNull, isNull, not, sql } from 'drizzle-orm';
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

/** What looks like an outage may be a few bad jobs, and what looks like a wrong key may be one. */
const holdsFirstTry: SQL = sql`${appliesToJob} and (jobs.lane = 'bulk' or (reason is 'down' or reason is 'rejected' and only_one_failed) is not true)`;

/** The same for a job's first try. An urgent one does not wait for a pause that may be the fault of other jobs. */
export const firstTryHeldUntil: SQL<number> = sql`(select coalesce(max(held_until), 0) from destinations where ${holdsFirstTry})`;

/** The paused destination that lets a job run only as its one probe, if any. It is over the columns of `jobs`. */
export const probedDestination: SQL = sql`(select min(name) from destinations
  where paused_at is not null and ${appliesToJob} and (jobs.attempts > 0 or ${holdsFirstTry}))`;

/** Whether all that holds a job back is a destination that seems to be down. It is over the columns of `jobs`. */
export const waitsOnlyForOutage: SQL = sql`(select min(reason is 'down') from destinations
  where ${appliesToJob} and coalesce(paused_at, held_until) is not null) is 1`;

/** The names of a job's paused destinations, as a JSON array. It is over the columns of `jobs`. */
export const pausedDestinationsOfJob: SQL = sql`(select json_group_array(name) from destinations where ${appliesToJob} and paused_at is not null)`;

/** Over the columns of `destinations`. The webhook returned 410, so it is not tried until an admin enables it. */
export const isDisabled: SQL = sql`destinations.reason is 'gone'`;

const NEVER = Date.UTC(9999, 0);

/** The next try is as far off as the pause has lasted, so the waits double however many jobs fail at once. */
function pausedColumns(
  now: number,
  { reason, cause, error, retryAfterMs = 0, jobId }: Pause,
  destination?: Destination,
) {
  const longestWait = reason === 'quota' ? HOUR : (destination?.longestWait ?? 5 * MINUTE);
  const asked = reason === 'gone' ? NEVER : now + Math.ceil(Math.min(retryAfterMs, DAY + MINUTE));
  const earliest = Math.max(asked, now + (reason === 'rate_limit' ? 0 : 2 * SECOND));
  const growingWait = sql`min(${now} - coalesce(${destinations.paused_at}, ${now}), ${longestWait})`;
  const isSameJob = jobId ? sql`${destinations.failed_job_id} is ${jobId}` : sql`false`;
  // If only one job keeps failing, the fault may be its own. It backs off alone, and the next job is tried at once.
  const backsOffAlone = reason === 'down' && cause !== 'declined' ? isSameJob : sql`false`;
  const state = { reason, cause: cause ?? null, error, failed_job_id: jobId ?? null };
  return {
    ofNewRow: { ...state, paused_at: new Date(now), held_until: new Date(earliest), only_one_failed: true },
    ofOldRow: {
      ...state,
      paused_at: sql`coalesce(${destinations.paused_at}, ${now})`,
      held_until: sql`iif(${backsOffAlone}, ${asked}, max(${earliest}, ${now} + ${growingWait}))`,
      only_one_failed: sql`${destinations.paused_at} is null or ${destinations.only_one_failed} and ${isSameJob}`,
    },
  };
}

const NOT_PAUSED = { held_until: null, paused_at: null, reason: null, cause: null, error: null, failed_job_id: null };

/** A job has got through, so the failure before it is not compared with the next. */
export const forgetFailures = (names: string[]): Statement =>
  db
    .update(destinations)
    .set({ failed_job_id: null })
    .where(
      allOf(inArray(destinations.name, names), isNull(destinations.paused_at), isNotNull(destinations.failed_job_id)),
    );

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
    pause(details: Pause, destination?: Destination): Statement {
      const { ofNewRow, ofOldRow } = pausedColumns(now, details, destination);
      return db
        .insert(destinations)
        .values({ name, ...ofNewRow })
        .onConflictDoUpdate({ target: destinations.name, set: ofOldRow, setWhere: not(isDisabled) });
    },
    /** For a destination that has a row, as it has after `noteFailure`. */
    pauseIf: (condition: SQL, details: Pause, destination?: Destination): Statement =>
      row.update(pausedColumns(now, details, destination).ofOldRow, allOf(condition, not(isDisabled))),
    noteFailure: (failed_job_id: string): Statement => upsert({ failed_job_id }, not(isDisabled)),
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
