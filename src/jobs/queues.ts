import { chunks } from '../chunks.ts';
import { jobs, LANES } from '../core/engine/jobs/jobs.sql.ts';
import type { RowOf } from '../db/fields.ts';
import { asValue } from '../db/fields.ts';
import type { Env } from '../env.ts';
import { withTimeout } from './external-calls.ts';

/** The maximum number of messages that one `sendBatch` call accepts. */
export const MAX_QUEUE_BATCH = 100;

/** How soon the Scheduler checks on a job, in case its queue message was lost. */
export const LOST_MESSAGE_CHECK_MS = 2000;

export const queuedJobFields = { id: jobs.id, lane: jobs.lane, run_at: asValue<number>(jobs.run_at) };
export type QueuedJob = RowOf<typeof queuedJobFields>;

export async function enqueue(env: Env, queued: Pick<QueuedJob, 'id' | 'lane'>[]): Promise<void> {
  const queues = { urgent: env.JOBS, bulk: env.BULK_JOBS };
  await Promise.all(
    LANES.flatMap((lane) => {
      const messages = queued.filter((job) => job.lane === lane).map(({ id }) => ({ body: id }));
      return chunks(messages, MAX_QUEUE_BATCH).map((some) =>
        withTimeout('The queue', () => queues[lane].sendBatch(some)),
      );
    }),
  );
}

export const wakeScheduler = (env: Env, at: number): Promise<void> =>
  withTimeout('The Scheduler', () => env.SCHEDULER.getByName('scheduler').wakeBy(at));

/**
 * Sends urgent jobs that are due straight to their queue. The Scheduler sends the others, and resends lost messages.
 */
export async function dispatchJobs(env: Env, now: number, queued: QueuedJob[], wakeBy = Infinity): Promise<void> {
  const sendNow = new Set(queued.filter(({ lane, run_at }) => lane === 'urgent' && run_at <= now));
  const wakeAt = Math.min(
    wakeBy,
    ...queued.map((job) => (sendNow.has(job) ? now + LOST_MESSAGE_CHECK_MS : job.run_at)),
  );
  await Promise.all([enqueue(env, [...sendNow]), wakeAt < Infinity && wakeScheduler(env, wakeAt)]);
}
