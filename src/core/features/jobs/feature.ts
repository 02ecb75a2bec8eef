import { and, eq, gt, inArray, isNotNull, lte } from 'drizzle-orm';
import { deleteSome, isInPruningBatch } from '../../../db/pruning.ts';
import type { Statement } from '../../../db/query.ts';
import { db } from '../../../db/query.ts';
import { DAY } from '../../../settings/duration.ts';
import type { Context } from '../../engine/context.ts';
import { defineFeature } from '../../engine/feature/feature.ts';
import { jobHeldUntil } from '../../engine/jobs/destination-row.ts';
import { dropPersonalJobs } from '../../engine/jobs/drop-personal.ts';
import { jobs, LANES } from '../../engine/jobs/jobs.sql.ts';
import { deadJobCount } from './backlog.ts';
import * as events from './events.ts';

/** How long a job may wait for a paused destination. Its payload may hold personal data, so it can't wait for ever. */
export const MAX_WAIT = 30 * DAY;

function prune(ctx: Context): Statement[] {
  const finishedDaysAgo = (status: 'done' | 'dead', days: number) =>
    and(eq(jobs.status, status), lte(jobs.finished_at, new Date(ctx.now() - days * DAY)));
  const hasWaitedTooLong = and(
    eq(jobs.status, 'pending'),
    inArray(jobs.lane, [...LANES]),
    lte(jobs.run_at, new Date(ctx.now() - MAX_WAIT)),
    gt(jobHeldUntil, 0),
  );
  return [
    db
      .update(jobs)
      .set({ status: 'dead', error: 'Its destination was paused for 30 days.', finished_at: new Date(ctx.now()) })
      .where(isInPruningBatch(jobs, hasWaitedTooLong)),
    deleteSome(jobs, finishedDaysAgo('done', 7)),
    deleteSome(jobs, finishedDaysAgo('dead', 30)),
    // A payload holds personal data, so a dead job can be retried for only a week.
    db
      .update(jobs)
      .set({ payload: null })
      .where(isInPruningBatch(jobs, and(finishedDaysAgo('dead', 7), isNotNull(jobs.payload)))),
  ];
}

export const jobsFeature = defineFeature({
  events,
  erase: dropPersonalJobs,
  prune,
  waiting: { dead_jobs: deadJobCount },
});
