import { sql } from 'drizzle-orm';
import { selectOne } from '../../../db/select.ts';
import { cappedCount } from '../../../db/sql.ts';
import { MINUTE } from '../../../settings/duration.ts';
import { destinationByName, pausedDestinationsOfJob, QUEUE } from '../../engine/jobs/destination-row.ts';
import { jobs } from '../../engine/jobs/jobs.sql.ts';
import { jobLines, jobsInLine } from '../../engine/jobs/lines.ts';
import { operation } from '../../engine/operations/operation.ts';
import { read } from '../../engine/operations/read.ts';

/** The cron trigger runs every five minutes, so a job that is later than two runs has been missed. */
const OVERDUE_AFTER = 10 * MINUTE;

/** How many jobs are dead, or overdue with no pause to explain it, and why the last one died. */
export const getBacklog = operation('admin', (ctx, caller) =>
  read(ctx, caller, {
    result: selectOne({
      overdue: cappedCount(
        sql`${jobLines} cross join ${jobsInLine(jobs.subscriber, jobs.lane)} and line.run_at < ${ctx.now() - OVERDUE_AFTER}
          and ${pausedDestinationsOfJob} = '[]' and not ${destinationByName(ctx.now(), QUEUE.name).isPaused}`,
      ),
      dead: deadJobCount,
      lastError: sql<
        string | null
      >`(select subscriber || ': ' || error from jobs where status = 'dead' order by finished_at desc limit 1)`,
    }),
  }),
);

export const deadJobCount = cappedCount(sql`jobs where status = 'dead'`);
