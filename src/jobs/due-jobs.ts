import { and, eq, isNull, lte, or, sql } from 'drizzle-orm';
import type { Lane } from '../core/jobs/jobs.sql.ts';
import { jobs } from '../core/jobs/jobs.sql.ts';
import type { Connection } from '../db/connection.ts';
import { combine, db, type Query } from '../db/query.ts';
import { returning, selectSql, selectValue } from '../db/select.ts';
import { SECOND } from '../settings/duration.ts';
import type { QueuedJob } from './queues.ts';
import { MAX_QUEUE_BATCH, queuedJobFields } from './queues.ts';

const RESEND_AFTER = 30 * SECOND;

const isPendingIn = (lane: Lane) => and(eq(jobs.status, 'pending'), eq(jobs.lane, lane));

/**
 * Looks at a lane's first 100 due jobs, and marks and returns those that are not already in the queue. The limit keeps
 * a backlog in the table, where it costs nothing, until the consumers have caught up.
 */
function claimDueJobsInLane(lane: Lane, now: Date): Query<QueuedJob[]> {
  const where = and(isPendingIn(lane), lte(jobs.run_at, now));
  const due = selectSql(jobs.id, { from: jobs, where, orderBy: jobs.run_at, limit: MAX_QUEUE_BATCH });
  const markQueued = db
    .update(jobs)
    .set({ queued_until: new Date(now.getTime() + RESEND_AFTER) })
    .where(and(sql`${jobs.id} in (${due})`, or(isNull(jobs.queued_until), lte(jobs.queued_until, now))));
  return returning(markQueued, queuedJobFields);
}

/** Returns the jobs to enqueue now, and the time when the next job is due, which may be in the past. */
export async function claimDueJobs(
  connection: Connection,
  now: number,
): Promise<{ due: QueuedJob[]; nextAt?: number }> {
  const inLane = (lane: Lane) =>
    combine({
      due: claimDueJobsInLane(lane, new Date(now)),
      nextAt: selectValue(sql<number | null>`(select min(run_at) from jobs where ${isPendingIn(lane)})`),
    });
  const lanes = Object.values(await connection.write(combine({ urgent: inLane('urgent'), bulk: inLane('bulk') })));
  const times = lanes.flatMap(({ nextAt }) => nextAt ?? []);
  return { due: lanes.flatMap(({ due }) => due), nextAt: times.length ? Math.min(...times) : undefined };
}
