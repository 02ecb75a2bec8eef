import { DurableObject } from 'cloudflare:workers';
import type { Env, SchedulerMethods } from '../env.ts';
import { errorLogFields, log } from '../log.ts';
import { DAY, MINUTE, SECOND } from '../settings/duration.ts';
import { createPacer } from './pacing.ts';
import { releaseDueJobs } from './release.ts';

/** An alarm that is this late has been dropped. */
const STUCK_AFTER = MINUTE;

const FAILING_SINCE = 'failing since';

/**
 * Puts jobs on the queues when they are due, at the pace that their destinations accept. It keeps one alarm, set to the
 * time when the next job could go.
 */
export class Scheduler extends DurableObject<Env> implements SchedulerMethods {
  readonly #pacer = createPacer();

  protected now(): number {
    return Date.now();
  }

  /** Makes sure that the alarm fires no later than `at`. */
  async wakeBy(at: number): Promise<void> {
    const alarmAt = Date.now() + Math.min(Math.max(0, at - this.now()), DAY);
    const current = await this.ctx.storage.getAlarm();
    if (current === null || alarmAt < current || current < Date.now() - STUCK_AFTER)
      await this.ctx.storage.setAlarm(alarmAt);
  }

  // Cloudflare retries an alarm that throws six times and then drops it, so this one catches every error.
  override async alarm(): Promise<void> {
    const { kv } = this.ctx.storage;
    const failingSince = kv.get<number>(FAILING_SINCE);
    try {
      const nextAt = await releaseDueJobs(this.env, this.ctx, this.#pacer, () => this.now());
      if (failingSince) kv.delete(FAILING_SINCE);
      if (nextAt !== undefined) await this.wakeBy(nextAt);
    } catch (error) {
      log('error', { source: 'scheduler', ...errorLogFields(error) });
      if (!failingSince) kv.put(FAILING_SINCE, Date.now());
      const failingFor = Date.now() - (failingSince ?? Date.now());
      await this.wakeBy(this.now() + Math.min(Math.max(failingFor, 2 * SECOND), 5 * MINUTE));
    }
  }
}
