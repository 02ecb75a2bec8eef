import { DurableObject } from 'cloudflare:workers';
import { MAX_JOBS_AT_ONCE } from '../core/engine/jobs/lines.ts';
import type { Env, SchedulerMethods } from '../env.ts';
import { errorLogFields, log } from '../log.ts';
import { DAY, MINUTE, SECOND } from '../settings/duration.ts';
import { createPacer } from './pacing.ts';
import { releaseDueJobs } from './release.ts';
import { entryFile, fingerprintOf } from './runners.ts';

/** An alarm that is this late has been dropped. */
const STUCK_AFTER = MINUTE;

const FAILING_SINCE = 'failing since';

/** The ids of a runner's jobs. Only a runner has this key. */
const WAITING = 'waiting';

/**
 * Puts jobs on the queues when they are due, at the pace that their destinations accept. It keeps one alarm, set to the
 * time when the next job could go.
 *
 * The other objects of this class are the runners. They share it so that a project's wrangler.toml needs no new binding.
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

  /**
   * Makes this object a runner of these jobs. It can't be one unless the entry file calls `createGuestlist` at its top
   * level, and gives the consumer the same `env` that this object has.
   */
  async take(ids: string[], envFingerprint: string): Promise<boolean> {
    if (!entryFile.runJobs || envFingerprint !== fingerprintOf(this.env)) return false;
    const { kv } = this.ctx.storage;
    kv.put(WAITING, [...new Set([...(kv.get<string[]>(WAITING) ?? []), ...ids])]);
    await this.wakeBy(0);
    return true;
  }

  // Cloudflare retries an alarm that throws six times and then drops it, so both kinds catch every error.
  override alarm(): Promise<void> {
    const waiting = this.ctx.storage.kv.get<string[]>(WAITING);
    return waiting ? this.#runNext(waiting) : this.#release();
  }

  /** Each alarm has its own subrequests. A job that is lost here is still in the database, and is sent again. */
  async #runNext(waiting: string[]): Promise<void> {
    const [ids, rest] = [waiting.slice(0, MAX_JOBS_AT_ONCE), waiting.slice(MAX_JOBS_AT_ONCE)];
    if (!ids.length) return;
    try {
      this.ctx.storage.kv.put(WAITING, rest);
      await entryFile.runJobs?.(this.env, this.ctx, ids);
    } catch (error) {
      log('error', { source: 'runner', ...errorLogFields(error) });
    }
    if (rest.length) await this.wakeBy(0);
  }

  async #release(): Promise<void> {
    const { kv } = this.ctx.storage;
    const failingSince = kv.get<number>(FAILING_SINCE);
    try {
      const nextAt = await releaseDueJobs(this.env, this.#pacer, () => this.now());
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
