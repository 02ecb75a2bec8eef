// What a finished attempt writes: the job's next state, and what it has shown about its destination.

import type { Answer, Context } from '../core/context.ts';
import type { Pause } from '../core/destinations/destinations.sql.ts';
import { destinationByName } from '../core/destinations/row.ts';
import { MAX_WAIT } from '../core/jobs/feature.ts';
import type { Statements } from '../db/query.ts';
import { DAY, HOUR, SECOND } from '../settings/duration.ts';
import type { JobFailure } from './failure.ts';
import type { JobRow, LeasedJob } from './lease.ts';

const GIVE_UP_AFTER = DAY;

export interface Attempt {
  job: LeasedJob;
  isRecurring: boolean;
  runAgainAt?: Date;
  failure?: JobFailure;
  /** What its destination last answered. It is missing if the job had nothing to send. */
  answer?: Answer;
}

/**
 * A server error or a timeout could be the fault of either. If this job has failed before and its destination is not
 * paused, other jobs have got through since, so it is the job's own.
 */
export function pauseCausedBy({ job, failure }: Attempt): (Pause & { name: string }) | undefined {
  const { pause: reason, onlyThisKind, retryAfterMs } = failure?.options ?? {};
  if (!failure || !reason || (reason === 'down' && job.error && !job.probes.length)) return undefined;
  const name = onlyThisKind ? job.subscriber : job.destination;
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
    const cleared = { error: null, failing_since: null };
    return runAgainAt
      ? { ...cleared, run_at: runAgainAt, attempts: 0 }
      : { ...cleared, status: 'done', payload: null, finished_at: now };
  }

  const { permanent, retryAfterMs } = failure.options;
  const error = failure.message;
  const pause = pauseCausedBy(attempt);
  const failing_since = pause ? null : (job.failing_since ?? now);
  const isHopeless = failing_since
    ? permanent || ctx.now() - failing_since.getTime() >= GIVE_UP_AFTER
    : ctx.now() - job.event.created_at.getTime() >= MAX_WAIT;
  if (isHopeless && !isRecurring) return { status: 'dead', error, finished_at: now };
  if (pause?.reason === 'rate_limit') return { run_at: now };
  // It waits with the others, unless the fault may yet turn out to be its own.
  return { run_at: pause && pause.reason !== 'down' ? now : retryAt(ctx, job, retryAfterMs), failing_since, error };
}

export function destinationWrites(ctx: Context, attempt: Attempt): Statements {
  const { job, answer } = attempt;
  const destination = (name: string) => destinationByName(ctx.now(), name);
  const reserve = job.lane === 'bulk' && answer?.pauseBulk && { ...answer.pauseBulk, name: `${job.destination}:bulk` };
  const pause = pauseCausedBy(attempt) ?? reserve;
  const gotThrough = answer && (!pause || pause === reserve || pause.name !== job.destination);
  return [
    job.probes
      .filter((name) => !pause || name !== pause.name)
      .map((name) => (gotThrough ? destination(name).resume() : destination(name).tryNow())),
    pause && destination(pause.name).pause(pause),
    !!answer?.perSecond && destination(job.destination).storeRateLimit(answer.perSecond),
  ];
}
