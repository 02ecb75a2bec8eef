import type { SQL } from 'drizzle-orm';
import { eq, gt, isNotNull, ne, or, sql } from 'drizzle-orm';
import { allOf, cappedCount } from '../../../db/sql.ts';
import { MINUTE } from '../../../settings/duration.ts';
import type { Context } from '../../engine/context.ts';
import { appliesToJob, isDisabled, QUEUE } from '../../engine/jobs/destination-row.ts';
import { destinations } from '../../engine/jobs/destinations.sql.ts';
import { jobs } from '../../engine/jobs/jobs.sql.ts';
import { jobLines, jobsInLine } from '../../engine/jobs/lines.ts';

/** Over the columns of `destinations`, as is all of this file. */
export const waitingJobs = cappedCount(
  sql`${jobLines} cross join ${jobsInLine(jobs.subscriber, jobs.lane)} and ${appliesToJob}`,
);

const hasLasted = (ctx: Context, duration: number): SQL =>
  sql`max(${ctx.now()}, coalesce(${destinations.held_until}, 0)) - ${destinations.paused_at} >= ${duration}`;

/** A short wait for a rate limit is normal. With no job waiting, nobody can tell whether a pause still holds. */
export const needsAttention = (ctx: Context): SQL =>
  allOf(
    isNotNull(destinations.paused_at),
    or(ne(destinations.reason, 'rate_limit'), hasLasted(ctx, 2 * MINUTE)),
    or(eq(destinations.name, QUEUE.name), isDisabled, gt(waitingJobs, 0)),
  );
