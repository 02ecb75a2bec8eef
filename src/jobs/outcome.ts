// What a finished attempt writes: the job's next state, and what it has shown about its destination.

import type { Context } from '../core/engine/context.ts';
import type { Destination, DestinationResponse, Pause } from '../core/engine/destination.ts';
import { bulkName } from '../core/engine/destination.ts';
import { destinationByName } from '../core/engine/jobs/destination-row.ts';
import type { JobFailure } from '../core/engine/jobs/failure.ts';
import { MAX_WAIT } from '../core/features/jobs/feature.ts';
import type { Statements } from '../db/query.ts';
import { DAY, HOUR, SECOND } from '../settings/duration.ts';
import type { JobRow, LeasedJob } from './lease.ts';

const GIVE_UP_AFTER = DAY;

export interface Attempt {
  job: LeasedJob;
  destination?: Destination;
  isRecurring: boolean;
  runAgainAt?: Date;
  failure?: JobFailure;
  /** What its destination last answered. It is missing if the job had nothing to send. */
  answer?: DestinationResponse;
}

/**
 * A server error or a timeout could be the fault of either. If this job has paused its destination before and that
 * pause is over, another job has got through since, so the fault is this job's own.
 */
export function pauseCausedBy({ job, failure }: Attempt): (Pause & { name: string }) | undefined {
  const { pause: reason, onlyThisSubscriber, retryAfterMs } = failure?.options ?? {};
  if (!failure || !reason || (reason === 'down' && job.paused_destination && !job.probes.length)) return undefined;
  const name = onlyThisSubscriber ? job.subscriber : job.destination;
  return { name, reason, error: failure.message, retryAfterMs, jobId: job.id };
}

function retryAt(ctx: Context, job: LeasedJob, retryAfterMs = 0): Date {
  const jitter = 0.5 + (ctx.random(1)[0] ?? 0) / 510;
  const backoff = Math.min(2 * SECOND * 2 ** (job.attempts - 1), HOUR) * jitter;
  return new Date(ctx.now() + Math.ceil(Math.min(Math.max(backoff, retryAfterMs), GIVE_UP_AFTER)));
}

export function nextStateOf(ctx: Context, attempt: Attempt): Partial<JobRow> {
  const { job, failure, runAgainAt, isRecurring } = attempt;
  const now = new Date(ctx.now());
  if (!failure) {
    const cleared = { error: null, paused_destination: false, failing_since: null };
    return runAgainAt
      ? { ...cleared, run_at: runAgainAt, attempts: 0 }
      : { ...cleared, status: 'done', payload: null, finished_at: now };
  }

  const { permanent, retryAfterMs } = failure.options;
  const error = failure.message;
  const pause = pauseCausedBy(attempt);
  const failing_since = pause ? null : (job.failing_since ?? now);
  const shouldGiveUp = failing_since
    ? permanent || ctx.now() - failing_since.getTime() >= GIVE_UP_AFTER
    : ctx.now() - job.event.created_at.getTime() >= MAX_WAIT;
  if (shouldGiveUp && !isRecurring) return { status: 'dead', error, finished_at: now };
  if (pause?.reason === 'rate_limit') return { run_at: now };
  // A wrong key or a spent quota is never one job's fault, so the job needs no wait beyond its destination's.
  if (pause && pause.reason !== 'down') return { run_at: now, failing_since, error };
  const paused_destination = job.paused_destination || !!pause;
  return { run_at: retryAt(ctx, job, retryAfterMs), paused_destination, failing_since, error };
}

export function destinationWrites(ctx: Context, attempt: Attempt): Statements {
  const { job, answer } = attempt;
  const destination = (name: string) => destinationByName(ctx.now(), name);
  const bulkPause = job.lane === 'bulk' &&
    answer?.pauseBulk && { ...answer.pauseBulk, name: bulkName(job.destination) };
  const pause = pauseCausedBy(attempt) ?? bulkPause;
  const destinationWorks = answer && (!pause || pause === bulkPause || pause.name !== job.destination);
  return [
    job.probes
      .filter((name) => !pause || name !== pause.name)
      .map((name) => (destinationWorks ? destination(name).resume() : destination(name).tryNow())),
    // A job that made progress before it met a rate limit starts a new wait, and not a longer one.
    !!answer && pause && pause.reason === 'rate_limit' && destination(pause.name).endRateLimit(),
    pause && destination(pause.name).pause(pause, attempt.destination),
    !!answer?.perSecond && destination(job.destination).storeRateLimit(answer.perSecond),
    answer?.hasDailyQuota !== undefined && destination(job.destination).storeDailyQuota(answer.hasDailyQuota),
  ];
}
