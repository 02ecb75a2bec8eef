// Whether a failure is one job's or its destination's. A reply only says where to start: what happens to the other
// jobs decides. docs/outages.md describes this policy, and it is the same for every destination.

import type { SQL } from 'drizzle-orm';
import { sql } from 'drizzle-orm';
import type { Context } from '../core/engine/context.ts';
import type { Destination, Pause } from '../core/engine/destination.ts';
import { destinationByName, jobDestination } from '../core/engine/jobs/destination-row.ts';
import type { JobFailure } from '../core/engine/jobs/failure.ts';
import type { Statement } from '../db/query.ts';
import { DAY } from '../settings/duration.ts';
import type { LeasedJob } from './lease.ts';

/** Two failures that are further apart than this are not compared. */
const EVIDENCE_LASTS = DAY;

/** A pause, and the row of `destinations` that it is for. */
export type NamedPause = Pause & { name: string };

export type Blame =
  | { on: 'job' }
  | { on: 'destination'; pause: NamedPause }
  /** The job's, unless the job before it was declined alike. Only the database can tell, as jobs fail side by side. */
  | { on: 'job unless alike'; pause: NamedPause; declinedWith: string };

export function blameFor(job: LeasedJob, { message, options }: JobFailure): Blame {
  const { pause: reason, pauseCause, declinedWith, onlyThisSubscriber, retryAfterMs } = options;
  const name = onlyThisSubscriber ? job.subscriber : job.destination;
  const details = { name, error: message, retryAfterMs, jobId: job.id };

  if (declinedWith) {
    const pause: NamedPause = { ...details, reason: 'down', cause: 'declined' };
    // It was declined before, and nothing has got through since.
    if (job.declined_with && job.probes.includes(name)) return { on: 'destination', pause };
    // It has waited out a pause, which only another job's success ends.
    if (job.paused_destination && job.declined_with === declinedWith) return { on: 'job' };
    return { on: 'job unless alike', pause, declinedWith };
  }

  const othersGotThrough = job.paused_destination && !job.probes.length;
  if (!reason || (couldBeOneJob(reason) && othersGotThrough)) return { on: 'job' };
  return { on: 'destination', pause: { ...details, reason, cause: pauseCause } };
}

/** A limit is reached by all jobs together, but one job can look like an outage or like a wrong key. */
export const couldBeOneJob = (reason: Pause['reason']): boolean => reason === 'down' || reason === 'rejected';

/** Whether the last job to finish there was declined with the same code, and was for someone else. */
function lastJobFailedAlike(now: number, job: LeasedJob, name: string, declinedWith: string, key?: string): SQL {
  const isForSomeoneElse =
    key && sql`and last.payload ->> ${key} is not (select payload ->> ${key} from jobs where id = ${job.id})`;
  return sql`exists (select 1 from jobs last where last.id = (select failed_job_id from destinations where name = ${name})
    and last.id != ${job.id} and last.declined_with = ${declinedWith}
    and coalesce(last.finished_at, last.run_at) > ${now - EVIDENCE_LASTS} ${isForSomeoneElse})`;
}

/**
 * Follows the write that blamed a declined job. If the last job was declined alike, the blame moves to the destination:
 * it pauses, and the jobs that were given up for that reply wait for it. Each gets that second chance once.
 */
export function compareWithLastFailure(
  ctx: Context,
  job: LeasedJob,
  { pause, declinedWith }: Extract<Blame, { on: 'job unless alike' }>,
  destination?: Destination,
): Statement[] {
  const now = ctx.now();
  const row = destinationByName(now, pause.name);
  const isAlike = lastJobFailedAlike(now, job, pause.name, declinedWith, destination?.recipientKey);
  const suspects = sql`select id from jobs indexed by jobs_finished where status = 'dead' and finished_at > ${now - EVIDENCE_LASTS}
      and not paused_destination and ${pause.name} in (${jobDestination}, subscriber) and ${isAlike}
    union select ${job.id} union select failed_job_id from destinations where name = ${pause.name}`;
  return [
    sql`update jobs set status = 'pending', run_at = ${now}, paused_destination = true, failing_since = null, finished_at = null
      where id in (${suspects}) and declined_with = ${declinedWith} and payload is not null and lease is null and ${isAlike}`,
    row.pauseIf(isAlike, pause, destination),
    row.noteFailure(job.id),
  ];
}
