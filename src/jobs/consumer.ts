import type { Context } from '../core/engine/context.ts';
import { JobFailure } from '../core/engine/jobs/failure.ts';
import type { Lane } from '../core/engine/jobs/jobs.sql.ts';
import { MAX_JOBS_AT_ONCE } from '../core/engine/jobs/lines.ts';
import type { Subscriber } from '../core/engine/jobs/subscriber.ts';
import { withFixedSettings } from '../core/engine/settings/refresh.ts';
import { announcePauses } from '../core/features/destinations/announce.ts';
import { writes } from '../db/query.ts';
import { errorLogFields, log } from '../log.ts';
import { Refusal } from '../refusal.ts';
import type { LeasedJob } from './lease.ts';
import { leasedRow, leaseJobs } from './lease.ts';
import { mergeWaitingJobs } from './merge.ts';
import type { Attempt } from './outcome.ts';
import { destinationWrites, nextStateOf } from './outcome.ts';

/** The most that a job takes, with its lease and its last write. Cloudflare's Free plan allows an invocation 50. */
const SUBREQUESTS_PER_JOB = 9;

const MAX_CRASHES = 5;

/** One invocation of the Worker that runs jobs. */
export interface Invocation {
  subscribers: Subscriber[];
  contextFor(lane: Lane): Context;
  subrequestsLeft(): number;
}

function subscriberOf({ subscribers }: Invocation, job: LeasedJob): Subscriber | undefined {
  const [name] = job.subscriber.split(':');
  return subscribers.find((each) => each.name === name);
}

function toJobFailure(error: unknown): JobFailure {
  if (error instanceof JobFailure) return error;
  const message = error instanceof Refusal ? error.code : 'An unexpected error occurred. Check the logs.';
  return new JobFailure(message, { cause: error });
}

async function attemptJob(invocation: Invocation, job: LeasedJob, subrequestsForOthers: number): Promise<Attempt> {
  const subscriber = subscriberOf(invocation, job);
  const hasCrashedTooOften = job.crashes >= MAX_CRASHES;
  const attempt: Attempt = {
    job,
    destination: subscriber?.destination,
    isRecurring: !!subscriber?.recurring && !hasCrashedTooOften,
  };
  const ctx = withFixedSettings(invocation.contextFor(job.lane));
  ctx.reportResponse = (answer) => {
    attempt.answer = answer;
  };
  try {
    if (!subscriber)
      throw new JobFailure(`The subscriber "${job.subscriber}" is no longer configured.`, { permanent: true });
    if (hasCrashedTooOften)
      throw new JobFailure(`It never finished, in ${MAX_CRASHES} tries. It may need too much CPU time or memory.`, {
        permanent: true,
      });
    const runAgainAt = await subscriber.run(ctx, {
      id: job.id,
      event: job.event,
      payload: job.payload,
      target: job.subscriber.split(':')[1] ?? '',
      attempt: job.attempts,
      savePayload: (payload) => ctx.db.write(writes(leasedRow(job).update({ payload }))),
      mergeWaitingJobs: (groupByKey) => mergeWaitingJobs(ctx, job, groupByKey),
      subrequestsLeft: () => invocation.subrequestsLeft() - subrequestsForOthers,
    });
    return { ...attempt, runAgainAt: runAgainAt ?? undefined };
  } catch (error) {
    return { ...attempt, failure: toJobFailure(error) };
  }
}

async function runJob(invocation: Invocation, job: LeasedJob, subrequestsForOthers = 0): Promise<Attempt> {
  const attempt = await attemptJob(invocation, job, subrequestsForOthers);
  const { failure } = attempt;
  const ctx = invocation.contextFor(job.lane);
  const state = nextStateOf(ctx, attempt);
  log(failure ? 'error' : 'info', {
    request_id: crypto.randomUUID(),
    job_id: job.id,
    event_id: job.event.id,
    subscriber: job.subscriber,
    attempt: job.attempts,
    outcome: state.status ?? (failure ? 'retry' : 'later'),
    ...(failure && errorLogFields(failure.cause ?? failure)),
  });
  await ctx.db.write(
    writes(leasedRow(job).update({ ...state, lease: null, crashes: 0 }), destinationWrites(ctx, attempt)),
  );
  return attempt;
}

/** Runs those of these jobs that may run now. The Scheduler sends the others again. */
export async function runJobs(invocation: Invocation, ids: string[]): Promise<void> {
  const ctx = invocation.contextFor('urgent');
  const { leased, crashedIds } = await leaseJobs(ctx, ids.slice(0, MAX_JOBS_AT_ONCE));
  const isRecurring = (job: LeasedJob) => !!subscriberOf(invocation, job)?.recurring;

  const attempts = await Promise.all(leased.filter((job) => !isRecurring(job)).map((job) => runJob(invocation, job)));
  // These take the subrequests that are left.
  const recurring = leased.filter(isRecurring);
  for (const [index, job] of recurring.entries())
    attempts.push(await runJob(invocation, job, (recurring.length - index - 1) * SUBREQUESTS_PER_JOB));
  // One at a time, so that the next crash counts only against the job that caused it.
  for (const id of crashedIds) {
    if (invocation.subrequestsLeft() < SUBREQUESTS_PER_JOB) break;
    for (const job of (await leaseJobs(ctx, [id], { afterCrash: true })).leased)
      attempts.push(await runJob(invocation, job));
  }

  const mayHaveNews = attempts.some(
    ({ job, failure, answer }) => job.probes.length || failure?.options.pause || answer?.pauseBulk,
  );
  if (mayHaveNews && invocation.subrequestsLeft() >= 2) await announcePauses(ctx, 1);
}
