import { sql } from 'drizzle-orm';
import { selectOne } from '../../../db/select.ts';
import { cappedCount } from '../../../db/sql.ts';
import { jobDestination } from '../../engine/jobs/destination-row.ts';
import { operation } from '../../engine/operations/operation.ts';
import { read } from '../../engine/operations/read.ts';

/** How many of one destination's jobs are dead, and why the last one died. */
export const getDeadJobs = operation('admin', (ctx, caller, destination: string) => {
  const dead = sql`jobs indexed by jobs_finished where status = 'dead' and ${jobDestination} = ${destination}`;
  return read(ctx, caller, {
    result: selectOne({
      count: cappedCount(dead),
      lastError: sql<string | null>`(select error from ${dead} order by finished_at desc limit 1)`,
    }),
  });
});
