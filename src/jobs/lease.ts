import { eq, getTableColumns, inArray, isNotNull, isNull, lte, sql } from 'drizzle-orm';
import type { Context } from '../core/engine/context.ts';
import type { StoredEvent } from '../core/engine/events/events.sql.ts';
import { events } from '../core/engine/events/events.sql.ts';
import {
  appliesToJob,
  firstTryHeldUntil,
  jobDestination,
  jobHeldUntil,
  pausedDestinationsOfJob,
  probedDestination,
} from '../core/engine/jobs/destination-row.ts';
import { destinations } from '../core/engine/jobs/destinations.sql.ts';
import { jobs } from '../core/engine/jobs/jobs.sql.ts';
import { selectSettingsRefresh } from '../core/engine/settings/refresh.ts';
import { asJson } from '../db/fields.ts';
import { combine, db, writes } from '../db/query.ts';
import type { Row } from '../db/row.ts';
import { rowWhere } from '../db/row.ts';
import { selectAll, selectSql } from '../db/select.ts';
import { allOf } from '../db/sql.ts';
import { MINUTE } from '../settings/duration.ts';

const LEASE_DURATION = MINUTE;

export type JobRow = typeof jobs.$inferSelect;

export interface LeasedJob extends JobRow {
  event: StoredEvent;
  /** The paused destinations that it is the one job to try. */
  probes: string[];
}

export interface Leases {
  leased: LeasedJob[];
  /** Due jobs whose last run never finished. They were not leased. */
  crashedIds: string[];
}

/** Finds a job only while we hold its lease. */
export const leasedRow = ({ id, lease }: Pick<JobRow, 'id' | 'lease'>): Row<typeof jobs> =>
  rowWhere(jobs, allOf(eq(jobs.id, id), eq(jobs.lease, lease ?? ''), eq(sql`+${jobs.status}`, 'pending')));

/**
 * Leases the jobs in `ids` that may run now. A duplicate queue message finds its job leased or done, and gets nothing.
 * A paused destination lets one job through, and holds the others for as long as that lease lasts.
 */
export async function leaseJobs(ctx: Context, ids: string[], { afterCrash = false } = {}): Promise<Leases> {
  const lease = crypto.randomUUID();
  const [now, leaseEnd] = [new Date(ctx.now()), new Date(ctx.now() + LEASE_DURATION)];
  const isInBatch = allOf(inArray(jobs.id, ids), eq(sql`+${jobs.status}`, 'pending'));
  const heldUntil = sql`iif(${jobs.attempts} = 0, ${firstTryHeldUntil}, ${jobHeldUntil})`;
  const mayRun = allOf(isInBatch, lte(jobs.run_at, now), lte(heldUntil, ctx.now()));
  const hasOurLease = allOf(isInBatch, eq(jobs.lease, lease));
  const chosen = selectSql(sql`min(${jobs.id})`, {
    from: jobs,
    where: allOf(mayRun, afterCrash ? undefined : isNull(jobs.lease)),
    groupBy: sql`coalesce(${probedDestination}, ${jobs.id})`,
  });

  const { rows, jobEvents, crashed } = await ctx.db.write(
    combine({
      leased: writes(
        db
          .update(jobs)
          .set({
            lease,
            run_at: leaseEnd,
            attempts: sql`${jobs.attempts} + 1`,
            crashes: sql`${jobs.crashes} + (${jobs.lease} is not null)`,
          })
          .where(sql`${jobs.id} in (${chosen})`),
        db
          .update(jobs)
          .set({ queued_until: null })
          .where(allOf(isInBatch, isNotNull(jobs.queued_until))),
        db
          .update(destinations)
          .set({ held_until: leaseEnd })
          .where(
            allOf(
              isNotNull(destinations.paused_at),
              sql`exists (select 1 from jobs where ${hasOurLease} and ${appliesToJob})`,
            ),
          ),
      ),
      settings: selectSettingsRefresh(ctx),
      rows: selectAll(
        { ...getTableColumns(jobs), destination: jobDestination, probes: asJson<string[]>(pausedDestinationsOfJob) },
        { from: jobs, where: hasOurLease },
      ),
      jobEvents: selectAll(getTableColumns(events), {
        from: events,
        where: sql`${events.id} in (select event_id from jobs where ${hasOurLease})`,
      }),
      crashed: selectAll({ id: jobs.id }, { from: jobs, where: allOf(mayRun, isNotNull(jobs.lease)) }),
    }),
  );
  return {
    leased: jobEvents.flatMap((event) =>
      rows.filter((job) => job.event_id === event.id).map((job) => ({ ...job, event })),
    ),
    crashedIds: crashed.map(({ id }) => id),
  };
}
