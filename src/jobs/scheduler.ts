import { DurableObject } from 'cloudflare:workers';
import { connect } from '../db/connection.ts';
import type { SchedulerMethods } from '../env.ts';
import { type Env, settingsOf } from '../env.ts';
import { errorLogFields, log } from '../log.ts';
import { claimDueJobs } from './due-jobs.ts';
import { enqueue } from './queues.ts';

const BUSY_POLL_MS = 250;
const STALLED_POLL_MS = 1000;
const RETRY_AFTER_ERROR_MS = 3000;

/**
 * Puts jobs on the queues when they are due. Its only state is one alarm, set to the time when the next job is due or
 * the next lease expires.
 */
export class Scheduler extends DurableObject<Env> implements SchedulerMethods {
  protected now(): number {
    return Date.now();
  }

  /** Makes sure that the alarm fires no later than `at`. */
  async wakeBy(at: number): Promise<void> {
    const alarmAt = Date.now() + Math.max(0, at - this.now());
    const currentAlarmAt = await this.ctx.storage.getAlarm();
    if (currentAlarmAt === null || alarmAt < currentAlarmAt) await this.ctx.storage.setAlarm(alarmAt);
  }

  // Cloudflare retries an alarm that throws six times and then drops it, so this one catches every error.
  override async alarm(): Promise<void> {
    try {
      const { TURSO_DATABASE_URL, TURSO_AUTH_TOKEN } = settingsOf(this.env);
      const { due, nextAt } = await claimDueJobs(connect(TURSO_DATABASE_URL, TURSO_AUTH_TOKEN), this.now());
      await enqueue(this.env, due);
      if (nextAt === undefined) return;
      await this.wakeBy(nextAt > this.now() ? nextAt : this.now() + (due.length ? BUSY_POLL_MS : STALLED_POLL_MS));
    } catch (error) {
      log('error', { source: 'scheduler', ...errorLogFields(error) });
      await this.wakeBy(this.now() + RETRY_AFTER_ERROR_MS);
    }
  }
}
