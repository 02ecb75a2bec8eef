import type { SQL, SQLWrapper } from 'drizzle-orm';
import { sql } from 'drizzle-orm';
import type { Context } from '../context.ts';
import type { Destination } from '../destination.ts';
import type { EventKind, NewEvent } from '../event.ts';
import type { StoredEvent } from '../events/events.sql.ts';
import { events } from '../events/events.sql.ts';
import type { Lane } from './jobs.sql.ts';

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
  /** Stored with each job, so it must never change. */
  name: string;
  /** The outside service that its jobs call, if any. While that is paused, they wait. */
  destination?: Destination;
  events: readonly EventKind[] | 'all';
  /** Declines an event for which `snapshot` is already known to be null, which keeps that SQL out of the batch. */
  wants?(event: NewEvent): boolean;
  /** The job's payload: JSON of the data that it needs, captured when the event is recorded. */
  snapshot?(ctx: Context): SQL;
  /** When the job should run, in milliseconds since the epoch. The default is now. */
  dueAt?(ctx: Context): SQL;
  /**
   * An event has a job for each row of `from` that wants it, and each row is a destination of its own. The row is named
   * `target`, and has an `id`. `wantsEvent` is given all the events of the change, and returns a condition on one of them.
   */
  targets?: { from: SQLWrapper; wantsEvent?(all: NewEvent[]): SQL };
  /** The queue for its jobs. The default is the lane of the change that recorded the event. */
  lane?: Lane;
  /** SQL over the event's row. Where it is true, the job goes to the bulk queue whatever its lane would be. */
  isBulk?(ctx: Context): SQL | undefined;
  /** Its jobs are messages to or about the event's user, and are dropped if that account is erased. */
  personal?: boolean;
  /** Only `recurringSubscriber` sets this. */
  recurring?: { isNeeded: SQL };
  /** A job may run twice, and must check that its work is still needed. Return a time to run it again then. */
  run(ctx: Context, job: Job<Payload>): Promise<Date | undefined> | Promise<void>;
}

/** A value in the event's `data`. */
export const eventData = (key: string): SQL => sql`(${events.data} ->> ${key})`;
