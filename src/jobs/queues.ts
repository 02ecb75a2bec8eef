import { chunks } from '../chunks.ts';
import { withTimeout } from '../core/engine/jobs/external-calls.ts';
import { LANES } from '../core/engine/jobs/jobs.sql.ts';
import type { QueuedJob } from '../core/engine/jobs/outbox.ts';
import { MAX_QUEUE_BATCH } from '../core/engine/jobs/outbox.ts';
import type { Env } from '../env.ts';
import { toMessage } from './runners.ts';

/** How soon the Scheduler checks on a job, in case its queue message was lost. */
export const LOST_MESSAGE_CHECK_MS = 2000;

export async function enqueue(env: Env, queued: Omit<QueuedJob, 'run_at'>[]): Promise<void> {
  const queues = { urgent: env.JOBS, bulk: env.BULK_JOBS };
  await Promise.all(
    LANES.flatMap((lane) => {
      const messages = queued.filter((job) => job.lane === lane).map((job) => ({ body: toMessage(job) }));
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
