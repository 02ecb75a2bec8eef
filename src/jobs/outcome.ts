// What an attempt means for its job, and for its destination.

import type { Context } from '../core/engine/context.ts';
import type { Destination, DestinationResponse } from '../core/engine/destination.ts';
import { bulkName } from '../core/engine/destination.ts';
import { destinationByName, forgetFailures } from '../core/engine/jobs/destination-row.ts';
import type { JobFailure } from '../core/engine/jobs/failure.ts';
import { MAX_WAIT } from '../core/features/jobs/feature.ts';
import type { Statements } from '../db/query.ts';
import { DAY, HOUR, SECOND } from '../settings/duration.ts';
import type { Blame } from './blame.ts';
import { blameFor, compareWithLastFailure, couldBeOneJob } from './blame.ts';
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

/** A recurring job is the only one of its kind, so there are no others to compare it with. */
const blameOf = ({ job, failure, isRecurring }: Attempt): Blame | undefined =>
  failure && (isRecurring && failure.options.declinedWith ? { on: 'job' } : blameFor(job, failure));

function retryAt(ctx: Context, job: LeasedJob, retryAfterMs = 0): Date {
  const jitter = 0.5 + (ctx.random(1)[0] ?? 0) / 510;
  const backoff = Math.min(2 * SECOND * 2 ** (job.attempts - 1), HOUR) * jitter;
  return new Date(ctx.now() + Math.ceil(Math.min(Math.max(backoff, retryAfterMs), GIVE_UP_AFTER)));
}

export function nextStateOf(ctx: Context, attempt: Attempt): Partial<JobRow> {
  const { job, failure, runAgainAt, isRecurring } = attempt;
  const now = new Date(ctx.now());
  if (!failure) {
    const cleared = { error: null, declined_with: null, paused_destination: false, failing_since: null };
    return runAgainAt
      ? { ...cleared, run_at: runAgainAt, attempts: 0 }
      : { ...cleared, status: 'done', payload: null, finished_at: now };
  }

  const { permanent, retryAfterMs, declinedWith = null } = failure.options;
  const blame = blameOf(attempt);
  const pause = blame?.on === 'destination' ? blame.pause : undefined;
  const failing_since = pause ? null : (job.failing_since ?? now);
  const paused_destination =
    blame?.on !== 'job unless alike' && (job.paused_destination || (!!pause && couldBeOneJob(pause.reason)));
  const failed = { error: failure.message, declined_with: declinedWith, paused_destination };
  const shouldGiveUp = failing_since
    ? permanent || ctx.now() - failing_since.getTime() >= GIVE_UP_AFTER
    : ctx.now() - job.event.created_at.getTime() >= MAX_WAIT;
  if (shouldGiveUp && !isRecurring) return { ...failed, status: 'dead', finished_at: now };
  if (pause?.reason === 'rate_limit') return { run_at: now };
  // In an outage a lone job backs off by itself. Any other pause holds it back for long enough.
  const isHeldBack = pause && (pause.reason !== 'down' || pause.cause === 'declined');
  return { ...failed, failing_since, run_at: isHeldBack ? now : retryAt(ctx, job, retryAfterMs) };
}

export function destinationWrites(ctx: Context, attempt: Attempt): Statements {
  const { job, answer, failure } = attempt;
  const destination = (name: string) => destinationByName(ctx.now(), name);
  const blame = blameOf(attempt);
  const pause = blame?.on === 'destination' ? blame.pause : undefined;
  const failedAt = blame?.on === 'job' ? undefined : blame?.pause.name;
  const works = (name: string) => answer && failedAt !== name && failedAt !== job.destination;
  const bulk = destination(bulkName(job.destination));
  return [
    job.probes
      .filter((name) => name !== pause?.name && !(answer?.pauseBulk && name === bulkName(job.destination)))
      .map((name) => (works(name) ? destination(name).resume() : destination(name).tryNow())),
    !!answer && !failure && forgetFailures([job.destination, job.subscriber]),
    // A job that made progress before it met a rate limit starts a new wait, and not a longer one.
    !!answer && pause && pause.reason === 'rate_limit' && destination(pause.name).endRateLimit(),
    // A probe that was declined again only keeps a pause going, and another job may just have ended it.
    pause?.cause === 'declined'
      ? destination(pause.name).pauseIf(destination(pause.name).isPaused, pause, attempt.destination)
      : pause && destination(pause.name).pause(pause, attempt.destination),
    blame?.on === 'job unless alike' && compareWithLastFailure(ctx, job, blame, attempt.destination),
    // An urgent job reports the quota too, so that no bulk job has to be spent on finding out.
    answer?.pauseBulk && bulk.pause(answer.pauseBulk, attempt.destination),
    !!answer?.resumeBulk && bulk.resume(),
    !!answer?.perSecond && destination(job.destination).storeRateLimit(answer.perSecond),
    answer?.hasDailyQuota !== undefined && destination(job.destination).storeDailyQuota(answer.hasDailyQuota),
  ];
}
