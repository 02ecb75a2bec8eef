import { and, eq, gte, type SQL, sql } from 'drizzle-orm';
import * as z from 'zod';
import { dailyTotals } from '../../db/change.sql.ts';
import type { EventType } from '../../db/events.ts';
import { asValue, db, gather, int, rows, values } from '../../db/query.ts';
import { read } from '../../db/read.ts';
import { dayOf } from '../../db/totals.ts';
import { DAY } from '../../settings/duration.ts';
import { phrase } from '../../wording/translate.ts';
import type { Actor } from '../access/caller.ts';
import { isStaff } from '../access/rules.ts';
import type { Context } from '../context.ts';

const DAYS = phrase('Use a whole number of days, 1 or more.');
const WEEKS = 12;
/** Counting stops here, so that it costs the same however many there are. */
export const COUNTED_UP_TO = 1000;

export const statsInput = z.object({ days: z.coerce.number<number | string>(DAYS).int(DAYS).min(1, DAYS).optional() });

export const statsShape = z.object({
  funnel: z.object({ invited: z.number(), applied: z.number(), approved: z.number(), denied: z.number() }),
  joins_by_week: z.array(z.object({ week: z.date(), joined: z.number() })),
  waiting: z.object({ applications: z.number(), waitlist: z.number(), dead_jobs: z.number() }),
});
export type Stats = z.output<typeof statsShape>;

export const totalOf = (type: EventType, sinceDay = 0): SQL<number> =>
  asValue(sql`(select coalesce(sum(count), 0) from daily_totals where type = ${type} and day >= ${sinceDay})`);

export const countOf = (from: SQL): SQL<number> =>
  asValue(sql`(select count(*) from (select 1 from ${from} limit ${int(COUNTED_UP_TO)}))`);

export function getStats(ctx: Context, actor: Actor, { days }: z.output<typeof statsInput>): Promise<Stats> {
  const today = dayOf(ctx.now());
  const since = days && today - days + 1;
  // 1970 began on a Thursday, and weeks begin on Monday.
  const firstDay = today - ((today + 3) % 7) - (WEEKS - 1) * 7;
  const joins = db
    .select()
    .from(dailyTotals)
    .where(and(eq(dailyTotals.type, 'user.approved'), gte(dailyTotals.day, firstDay)));
  return read(ctx, {
    require: isStaff(ctx, actor),
    result: gather({
      funnel: values({
        invited: totalOf('invite.created', since),
        applied: totalOf('user.registered', since),
        approved: totalOf('user.approved', since),
        denied: totalOf('user.denied', since),
      }),
      joins_by_week: rows(joins).map((found) =>
        Array.from({ length: WEEKS }, (_, n) => firstDay + n * 7).map((monday) => ({
          week: new Date(monday * DAY),
          joined: found
            .filter(({ day }) => day >= monday && day < monday + 7)
            .reduce((sum, { count }) => sum + count, 0),
        })),
      ),
      waiting: values({
        applications: countOf(sql`users where status = 'pending'`),
        waitlist: countOf(sql`waitlist where status = 'waiting'`),
        dead_jobs: countOf(sql`jobs where status = 'dead'`),
      }),
    }),
  });
}
