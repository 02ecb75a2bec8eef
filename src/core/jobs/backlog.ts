import { sql } from 'drizzle-orm';
import { asValue, values } from '../../db/query.ts';
import { read } from '../../db/read.ts';
import { MINUTE } from '../../settings/duration.ts';
import type { Actor } from '../access/caller.ts';
import { isAdmin } from '../access/rules.ts';
import type { Context } from '../context.ts';
import { countOf } from '../moderation/stats.ts';

/** The cron trigger comes every five minutes, so a job that is later than two of those has been missed. */
const OVERDUE_AFTER = 10 * MINUTE;

/** How many jobs are overdue or dead, and why the last one died. */
export const getBacklog = (ctx: Context, actor: Actor) =>
  read(ctx, {
    require: isAdmin(ctx, actor),
    result: values({
      overdue: countOf(
        sql`jobs where status = 'pending' and lane in ('urgent', 'bulk') and run_at < ${ctx.now() - OVERDUE_AFTER}`,
      ),
      dead: countOf(sql`jobs where status = 'dead'`),
      lastError: asValue<string | null>(
        sql`(select subscriber || ': ' || error from jobs where status = 'dead' order by finished_at desc limit 1)`,
      ),
    }),
  });
