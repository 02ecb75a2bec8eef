import type { SQL } from 'drizzle-orm';
import type { SQLiteTable } from 'drizzle-orm/sqlite-core';
import type { Context } from '../core/engine/context.ts';
import type { StoredEvent } from '../core/engine/events/events.sql.ts';
import type { Lane } from '../core/engine/jobs/jobs.sql.ts';
import type { EventType } from '../core/features/all.ts';

export interface Job<Payload = unknown> {
  id: string;
  event: StoredEvent;
  payload: Payload;
  /** The id of the one that it is for, if its subscriber has targets. */
  target: string;
  /** The attempt number, starting at 1. */
  attempt: number;
  /** Replaces the stored payload, so that a retry can skip the steps that are already done. */
  savePayload(payload: Payload): Promise<void>;
  /** Takes over the waiting jobs of its kind, and returns the events of all. `groupByKey` names a value they must share. */
  mergeWaitingJobs(groupByKey?: string): Promise<StoredEvent[]>;
  /** How many more calls it may make, to the database or outside. Only recurring jobs need to ask. */
  subrequestsLeft(): number;
}

/**
 * Background work that is triggered by events. Its jobs are inserted in the same batch as the event, so none is ever
 * lost. `snapshot` and `dueAt` are SQL over the event's row. If either is null, no job is created.
 */
export interface Subscriber<Payload = unknown> {
  /** Stored with each job, so it must never change. Up to its first dot, it names the job's destination. */
  name: string;
  events: readonly EventType[];
  /** The job's payload: JSON of the data that it needs, captured when the event is recorded. */
  snapshot?(ctx: Context): SQL;
  /** When the job should run, in milliseconds since the epoch. The default is now. */
  dueAt?(ctx: Context): SQL;
  /**
   * An event has a job for each row of `table` that wants it, stored as "name:id". In `wantsEvent` the row is named
   * `target`. `id` defaults to that row's. `addedBy` is the event that adds a row to the table.
   */
  targets?: { table: SQLiteTable; id?: SQL; wantsEvent: SQL; addedBy: EventType };
  /** The queue for its jobs. The default is the lane of the change that recorded the event. */
  lane?: Lane;
  /** Its jobs are messages to or about the event's user, and are dropped if that account is erased. */
  personal?: boolean;
  /** It has one job, which runs again for as long as it returns a time. A newer job replaces it, and failures do not end it. */
  recurring?: boolean;
  /** A job may run twice, and must check that its work is still needed. Return a time to run it again then. */
  run(ctx: Context, job: Job<Payload>): Promise<Date | undefined> | Promise<void>;
}
