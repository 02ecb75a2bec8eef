import type { SQLWrapper } from 'drizzle-orm';
import { eq, getTableColumns, inArray, isNull, sql } from 'drizzle-orm';
import type { Context } from '../core/engine/context.ts';
import type { StoredEvent } from '../core/engine/events/events.sql.ts';
import { events } from '../core/engine/events/events.sql.ts';
import { jobs } from '../core/engine/jobs/jobs.sql.ts';
import { combine, db, writes } from '../db/query.ts';
import { rowWhere } from '../db/row.ts';
import { selectAll, selectSql } from '../db/select.ts';
import { allOf } from '../db/sql.ts';
import type { LeasedJob } from './lease.ts';
import { leasedRow } from './lease.ts';

const mergedEventIds = sql`${jobs.payload} -> 'merged_event_ids'`;

/**
 * Lets one job do the work of all the waiting jobs of its kind, and finishes those. It returns the events of them all,
 * or none if another job has merged this one. A retry gets the same events, so it sends the same message.
 */
export async function mergeWaitingJobs(ctx: Context, job: LeasedJob, groupByKey?: string): Promise<StoredEvent[]> {
  const ours = leasedRow(job);
  const hasSameData =
    groupByKey === undefined
      ? undefined
      : rowWhere(events, eq(events.id, jobs.event_id)).matches(
          sql`${events.data} ->> ${groupByKey} = ${job.event.data[groupByKey]}`,
        );
  const unmerged = (column: SQLWrapper) =>
    selectSql(column, {
      from: sql`jobs indexed by jobs_waiting`,
      where: allOf(sql`status = 'pending'`, eq(jobs.subscriber, job.subscriber), isNull(mergedEventIds), hasSameData),
    });
  const ourEventIds = sql`(select value from json_each(${ours.get(mergedEventIds)}))`;

  const { merged } = await ctx.db.write(
    combine({
      updated: writes(
        ours.update(
          { payload: sql`json_object('merged_event_ids', (${unmerged(sql`json_group_array(${jobs.event_id})`)}))` },
          isNull(mergedEventIds),
        ),
        db
          .update(jobs)
          .set({ status: 'done', payload: null, error: null, lease: null, finished_at: new Date(ctx.now()) })
          .where(
            allOf(
              inArray(jobs.event_id, ourEventIds),
              eq(sql`+${jobs.subscriber}`, job.subscriber),
              isNull(mergedEventIds),
              eq(sql`+${jobs.status}`, 'pending'),
            ),
          ),
      ),
      merged: selectAll(getTableColumns(events), {
        from: events,
        where: inArray(events.id, ourEventIds),
        orderBy: events.id,
      }),
    }),
  );
  return merged;
}
