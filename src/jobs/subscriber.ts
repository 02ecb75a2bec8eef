import type { SQL } from 'drizzle-orm';
import type { SQLiteTable } from 'drizzle-orm/sqlite-core';
import type { Context } from '../core/context.ts';
import type { StoredEvent } from '../core/events/events.sql.ts';
import type { EventType } from '../core/features.ts';
import type { Lane } from '../core/jobs/jobs.sql.ts';

export interface Job<Payload = unknown> {
  id: string;
  event: StoredEvent;
  payload: Payload;
  /** The id of the one that it is for, if its subscriber has targets. */
  target: string;
  /** 1 on the first try. */
  attempt: number;
  /** Replaces the payload, so that a retry does not repeat a step that is done. */
  remember(payload: Payload): Promise<void>;
}

/**
 * Work that follows events. Its jobs are added in the batch that records the event, so none is ever lost.
 * `snapshot` and `dueAt` are SQL over the event's row, and where either is null there is no job.
 */
export interface Subscriber<Payload = unknown> {
  /** Stored with each job, so it must never change. */
  name: string;
  events: readonly EventType[];
  /** JSON of what the job needs, as it is now. */
  snapshot?(ctx: Context): SQL;
  dueAt?(ctx: Context): SQL;
  /** An event has a job for each row of this table that wants it, stored as "name:id". The row is named `target`. */
  targets?: { table: SQLiteTable; wantsEvent: SQL; addedBy: EventType };
  lane?: Lane;
  /** Its jobs speak to the user whom the event is about, and are dropped if that account is erased. */
  personal?: boolean;
  /** It may run twice, and must check that the work is still wanted. To run again later, it returns the time. */
  run(ctx: Context, job: Job<Payload>): Promise<Date | undefined> | Promise<void>;
}

/** A failure whose message staff may read. It must hold no personal data. */
export class JobFailure extends Error {
  readonly permanent: boolean;
  readonly retryAfterMs: number;

  constructor(message: string, { permanent = false, retryAfterMs = 0 } = {}) {
    super(message);
    this.permanent = permanent;
    this.retryAfterMs = retryAfterMs;
  }
}
