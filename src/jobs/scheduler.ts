import { DurableObject } from 'cloudflare:workers';
import { connect } from '../db/connection.ts';
import type { SchedulerMethods } from '../env.ts';
import { type Env, settingsOf } from '../env.ts';
import { fault, log } from '../log.ts';
import { findDueJobs } from './feed.ts';
import { enqueue } from './queues.ts';

const BUSY_POLL_MS = 250;
const STALLED_POLL_MS = 1000;
const AFTER_FAILURE_MS = 3000;

/** Keeps one alarm, set to the next due job or lease end, and feeds the queues. It stores nothing else. */
export class Scheduler extends DurableObject<Env> implements SchedulerMethods {
  protected now(): number {
    return Date.now();
  }

  /** Makes sure that the alarm rings by then. */
  async wakeBy(at: number): Promise<void> {
    const wanted = Date.now() + Math.max(0, at - this.now());
    const set = await this.ctx.storage.getAlarm();
    if (set === null || wanted < set) await this.ctx.storage.setAlarm(wanted);
  }

  // An alarm that throws is retried six times and then dropped, so this one never does.
  override async alarm(): Promise<void> {
    try {
      const { TURSO_DATABASE_URL, TURSO_AUTH_TOKEN } = settingsOf(this.env);
      const { due, nextAt } = await findDueJobs(connect(TURSO_DATABASE_URL, TURSO_AUTH_TOKEN), this.now());
      await enqueue(this.env, due);
      if (nextAt === undefined) return;
      await this.wakeBy(nextAt > this.now() ? nextAt : this.now() + (due.length ? BUSY_POLL_MS : STALLED_POLL_MS));
    } catch (error) {
      log('error', { source: 'scheduler', ...fault(error) });
      await this.wakeBy(this.now() + AFTER_FAILURE_MS);
    }
  }
}
