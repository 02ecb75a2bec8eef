import { and, eq, inArray, isNull, lte, min, or } from 'drizzle-orm';
import { jobs, LANES, type Lane } from '../core/jobs/jobs.sql.ts';
import type { Connection } from '../db/connection.ts';
import { db, first, gather, rows } from '../db/query.ts';
import { SECOND } from '../settings/duration.ts';
import { MESSAGES_AT_ONCE, type Ticket } from './queues.ts';

const RESEND_AFTER = 30 * SECOND;

const pendingIn = (lane: Lane) => and(eq(jobs.status, 'pending'), eq(jobs.lane, lane));

/**
 * Of a lane's first hundred due jobs, those that are not in the queue already. Looking no further than that
 * is what holds a backlog in the table, where it costs nothing, until the consumers have caught up.
 */
function nextPage(lane: Lane, now: Date) {
  const due = db
    .select({ id: jobs.id })
    .from(jobs)
    .where(and(pendingIn(lane), lte(jobs.run_at, now)))
    .orderBy(jobs.run_at)
    .limit(MESSAGES_AT_ONCE);
  return rows(
    db
      .update(jobs)
      .set({ queued_until: new Date(now.getTime() + RESEND_AFTER) })
      .where(and(inArray(jobs.id, due), or(isNull(jobs.queued_until), lte(jobs.queued_until, now))))
      .returning({ id: jobs.id, lane: jobs.lane, run_at: jobs.run_at }),
  );
}

/** The jobs to put on the queues now, and when the next one is due, which may be in the past. */
export async function dueJobs(connection: Connection, now: number): Promise<{ tickets: Ticket[]; nextAt?: number }> {
  const lanes = await connection.run(
    gather(
      Object.fromEntries(
        LANES.map((lane) => [
          lane,
          gather({
            tickets: nextPage(lane, new Date(now)),
            next: first(
              db
                .select({ at: min(jobs.run_at) })
                .from(jobs)
                .where(pendingIn(lane)),
            ),
          }),
        ]),
      ),
    ),
  );
  const times = Object.values(lanes).flatMap(({ next }) => next?.at?.getTime() ?? []);
  return {
    tickets: Object.values(lanes).flatMap(({ tickets }) => tickets),
    nextAt: times.length ? Math.min(...times) : undefined,
  };
}
