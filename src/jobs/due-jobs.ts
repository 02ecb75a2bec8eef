// The Scheduler's queries. A line is the pending jobs of one subscriber in one lane. Each is looked at apart, so that a
// long backlog in one costs nothing and delays no other.

import { inArray, sql } from 'drizzle-orm';
import {
  destinationByName,
  jobDestination,
  jobHeldUntil,
  pausedDestinationsOfJob,
  QUEUE,
  waitsOnlyForOutage,
} from '../core/engine/jobs/destination-row.ts';
import type { Lane } from '../core/engine/jobs/jobs.sql.ts';
import { jobs } from '../core/engine/jobs/jobs.sql.ts';
import { jobLines, jobsInLine } from '../core/engine/jobs/lines.ts';
import type { QueuedJob } from '../core/engine/jobs/outbox.ts';
import { queuedJobFields } from '../core/engine/jobs/outbox.ts';
import { asBoolean, asJson, asValue } from '../db/fields.ts';
import type { Statement } from '../db/query.ts';
import { combine, db, type Query } from '../db/query.ts';
import { returning, selectAll, selectValue } from '../db/select.ts';
import { int, listOf } from '../db/sql.ts';
import { HOUR, SECOND } from '../settings/duration.ts';
import { LOST_MESSAGE_CHECK_MS } from './queues.ts';

/** How many jobs of one line may be in the queue. The rest stay in the table, where waiting is free. */
export const MAX_QUEUED_PER_LINE = 25;

const RESEND_AFTER = 30 * SECOND;

export interface Line {
  destination: string;
  subscriber: string;
  lane: Lane;
  /** How many of its jobs are in the queue, and when the first of those counts as lost. */
  queued: number;
  firstLostAt: number | null;
  /** When the first of its other jobs is due. */
  nextAt: number | null;
  heldUntil: number;
  pausedBy: string[];
  isDown: boolean;
  /** The fewest attempts of any due job, if its destination is down and may be tried now. Otherwise it is 0. */
  fewestAttempts: number;
  perSecond: number | null;
}

export interface Backlog {
  lines: Line[];
  /** When to try the queue again, if it is paused. */
  queueRetryAt: number | null;
}

/** Until then a message for the job should be in the queue. A new urgent job was sent by the request that made it. */
const queuedUntil = sql`coalesce(queued_until, iif(lane = 'urgent' and attempts = 0, run_at + ${int(LOST_MESSAGE_CHECK_MS)}, 0))`;

export function selectBacklog(now: number): Query<Backlog> {
  const line = jobsInLine(jobs.subscriber, jobs.lane);
  const inQueue = sql`(select ${queuedUntil} until from ${line} and run_at <= ${now} order by run_at limit ${int(MAX_QUEUED_PER_LINE)}) where until > ${now}`;
  const fields = {
    destination: jobDestination,
    subscriber: jobs.subscriber,
    lane: jobs.lane,
    queued: sql<number>`(select count(*) from ${inQueue})`,
    firstLostAt: sql<number | null>`(select min(until) from ${inQueue})`,
    nextAt: sql<
      number | null
    >`(select run_at from ${line} and (run_at > ${now} or ${queuedUntil} <= ${now}) order by run_at limit 1)`,
    heldUntil: jobHeldUntil,
    pausedBy: asJson<string[]>(pausedDestinationsOfJob),
    isDown: asBoolean(waitsOnlyForOutage),
    fewestAttempts: sql<number>`iif(${waitsOnlyForOutage} and ${jobHeldUntil} <= ${now},
      (select coalesce(min(attempts), 0) from ${line} and run_at <= ${now}), 0)`,
    perSecond: sql<number | null>`(select per_second from destinations where name = ${jobDestination})`,
  };
  const queueRetryAt = destinationByName(now, QUEUE.name).get(
    sql`iif(paused_at is null, null, coalesce(held_until, 0))`,
  );
  return combine({
    lines: selectAll(fields, { from: jobLines }),
    queueRetryAt: selectValue(asValue<number | null>(queueRetryAt)),
  });
}

/** Marks a line's first due jobs as queued, and returns them. If messages keep getting lost, it resends less often. */
export function claimDueJobs(now: number, { subscriber, lane, isDown }: Line, count: number): Query<QueuedJob[]> {
  // The oldest jobs may be the very ones that the destination can't take, so the newest untried job is the probe.
  const order = isDown ? sql`attempts, run_at desc` : sql`run_at`;
  const due = sql`select id from ${jobsInLine(subscriber, lane)} and run_at <= ${now} and ${queuedUntil} <= ${now} order by ${order} limit ${int(count)}`;
  const wait = sql`iif(queued_until is null, ${RESEND_AFTER}, min(max(${now} - run_at, ${RESEND_AFTER}), ${HOUR}))`;
  return returning(
    db
      .update(jobs)
      .set({ queued_until: sql`${now} + ${wait}` })
      .where(sql`${jobs.id} in (${due})`),
    queuedJobFields,
  );
}

/** For jobs that the queue refused. */
export const unclaimJobs = (refused: { id: string }[]): Statement =>
  db
    .update(jobs)
    .set({ queued_until: sql`0` })
    .where(inArray(jobs.id, listOf(refused.map(({ id }) => id))));
