import { and, eq, inArray, isNotNull, lte, ne, sql } from 'drizzle-orm';
import { deleteSome, isAmongFirst } from '../../db/pruning.ts';
import type { Statement } from '../../db/query.ts';
import { db } from '../../db/query.ts';
import { cappedCount } from '../../db/sql.ts';
import { DAY } from '../../settings/duration.ts';
import type { UserRow } from '../accounts/row.ts';
import type { Context } from '../context.ts';
import { thisChange } from '../events/this-change.ts';
import { defineFeature } from '../feature.ts';
import * as events from './events.ts';
import { jobs } from './jobs.sql.ts';

export const deadJobCount = cappedCount(sql`jobs where status = 'dead'`);

/** Drops the messages to or about a user that have not gone out. Those of the current change, such as a goodbye, stay. */
export const dropPersonalJobs = (ctx: Context, user: UserRow): Statement =>
  db
    .update(jobs)
    .set({ status: 'done', payload: null, error: null, finished_at: new Date(ctx.now()) })
    .where(
      and(
        sql`${jobs.event_id} in (select id from events where user_id = ${user.id} and change_id != ${thisChange.id})`,
        inArray(jobs.subscriber, ctx.personalSubscribers),
        ne(sql`+${jobs.status}`, 'done'),
      ),
    );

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
      .where(isAmongFirst(jobs, and(finishedDaysAgo('dead', 7), isNotNull(jobs.payload)))),
  ];
}

export const jobsFeature = defineFeature({
  events,
  erase: dropPersonalJobs,
  prune,
  waiting: { dead_jobs: deadJobCount },
});
