import { sql } from 'drizzle-orm';
import { index, integer, sqliteTable, text } from 'drizzle-orm/sqlite-core';
import { flag, time } from '../../../db/columns.ts';

export const JOB_STATUSES = ['pending', 'done', 'dead'] as const;
export const LANES = ['urgent', 'bulk'] as const;
export type Lane = (typeof LANES)[number];

/** Background work. This table is the source of truth, and a queue message only points to a job. */
export const jobs = sqliteTable(
  'jobs',
  {
    id: text().primaryKey(),
    event_id: text().notNull(),
    subscriber: text().notNull(),
    /** The destination that its subscriber declares, or else that subscriber. Read it by `jobDestination`. */
    sends_to: text(),
    /** For the jobs of earlier releases, which have no `sends_to`. */
    destination: text()
      .generatedAlwaysAs(
        sql`iif(subscriber glob 'referral.*', 'discord', substr(subscriber, 1, instr(subscriber || '.', '.') - 1))`,
      )
      .notNull(),
    lane: text({ enum: LANES }).notNull(),
    status: text({ enum: JOB_STATUSES }).notNull(),
    /** A snapshot of what the job needs. It is cleared when the job is done. */
    payload: text({ mode: 'json' }),
    attempts: integer().notNull().default(0),
    /** How many of its last attempts never finished, as when one kills its isolate. */
    crashes: integer().notNull().default(0),
    /** When it may run. A lease moves this to the lease's end, so an abandoned job simply falls due again. */
    run_at: time().notNull(),
    lease: text(),
    /** Until then the Scheduler trusts that its last message is still in the queue. */
    queued_until: time(),
    /** It has failed in a way that paused its destination. If the others then get through, the fault is its own. */
    paused_destination: flag().notNull().default(false),
    failing_since: time(),
    error: text(),
    /** The code with which its destination last said no to it. */
    declined_with: text(),
    finished_at: time(),
  },
  (table) => [
    index('jobs_due').on(table.status, table.lane, table.run_at),
    index('jobs_waiting').on(table.subscriber, table.lane, table.run_at).where(sql`status = 'pending'`),
    index('jobs_status').on(table.status, table.id),
    index('jobs_finished').on(table.status, table.finished_at),
    index('jobs_subscriber').on(table.subscriber, table.id),
    index('jobs_event').on(table.event_id),
  ],
);
