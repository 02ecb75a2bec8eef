import { LANES, type Lane } from '../core/jobs/jobs.sql.ts';
import type { Env } from '../env.ts';
import { withinTime } from './outside.ts';

/** The most that one `sendBatch` takes. */
export const MESSAGES_AT_ONCE = 100;

/** How soon the Scheduler looks for a job whose message may have been lost. */
const CHECK_AFTER_MS = 2000;

export interface Ticket {
  id: string;
  lane: Lane;
  run_at: Date;
}

export async function enqueue(env: Env, tickets: Pick<Ticket, 'id' | 'lane'>[]): Promise<void> {
  const queues = { urgent: env.JOBS, bulk: env.BULK_JOBS };
  await Promise.all(
    LANES.map((lane) => {
      const messages = tickets.filter((ticket) => ticket.lane === lane).map(({ id }) => ({ body: id }));
      return messages.length && withinTime('The queue', () => queues[lane].sendBatch(messages));
    }),
  );
}

export const wakeScheduler = (env: Env, at: number): Promise<void> =>
  withinTime('The Scheduler', () => env.SCHEDULER.getByName('scheduler').wakeBy(at));

/** Urgent jobs that are due go straight to their queue. The Scheduler sees to the rest, and to lost messages. */
export async function dispatch(env: Env, now: number, tickets: Ticket[]): Promise<void> {
  if (!tickets.length) return;
  const direct = new Set(tickets.filter(({ lane, run_at }) => lane === 'urgent' && run_at.getTime() <= now));
  const wakeAt = Math.min(
    ...tickets.map((ticket) => (direct.has(ticket) ? now + CHECK_AFTER_MS : ticket.run_at.getTime())),
  );
  await Promise.all([enqueue(env, [...direct]), wakeScheduler(env, wakeAt)]);
}
