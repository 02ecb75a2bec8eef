import { and, eq, isNotNull, lte } from 'drizzle-orm';
import { deleteSome, isInPruningBatch } from '../../db/pruning.ts';
import type { Statement } from '../../db/query.ts';
import { db } from '../../db/query.ts';
import { DAY } from '../../settings/duration.ts';
import type { Context } from '../context.ts';
import { defineFeature } from '../feature.ts';
import { deadJobCount } from './backlog.ts';
import { dropPersonalJobs } from './drop-personal.ts';
import * as events from './events.ts';
import { jobs } from './jobs.sql.ts';

function prune(ctx: Context): Statement[] {
  const finishedDaysAgo = (status: 'done' | 'dead', days: number) =>
    and(eq(jobs.status, status), lte(jobs.finished_at, new Date(ctx.now() - days * DAY)));
  return [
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
