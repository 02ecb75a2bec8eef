import type { SQL } from 'drizzle-orm';
import { and, inArray, ne, sql } from 'drizzle-orm';
import type { Statement } from '../../../db/query.ts';
import { db } from '../../../db/query.ts';
import type { Context } from '../context.ts';
import { thisChange } from '../events/this-change.ts';
import { jobs } from './jobs.sql.ts';

/** Drops the messages to or about a user that have not gone out. Those of the current change, such as a goodbye, stay. */
export const dropPersonalJobs = (ctx: Context, userId: SQL | string, when?: SQL): Statement =>
  db
    .update(jobs)
    .set({ status: 'done', payload: null, error: null, finished_at: new Date(ctx.now()) })
    .where(
      and(
        when,
        sql`${jobs.event_id} in (select id from events where user_id = ${userId} and change_id != ${thisChange.id})`,
        inArray(jobs.subscriber, ctx.personalSubscribers),
        ne(sql`+${jobs.status}`, 'done'),
      ),
    );
