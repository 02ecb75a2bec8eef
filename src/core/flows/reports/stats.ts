import type { SQL } from 'drizzle-orm';
import { and, eq, gte } from 'drizzle-orm';
import * as z from 'zod';
import { combine, type Query } from '../../../db/query.ts';
import { selectAll, selectOne } from '../../../db/select.ts';
import { DAY } from '../../../settings/duration.ts';
import { phrase } from '../../../wording/translate.ts';
import { dayOf, totalOf } from '../../engine/events/daily-totals.ts';
import { dailyTotals } from '../../engine/events/events.sql.ts';
import { operation } from '../../engine/operations/operation.ts';
import { read } from '../../engine/operations/read.ts';
import { FEATURES } from '../../features/all.ts';
import { InviteCreated } from '../../model/invites/events.ts';
import { UserApproved, UserDenied, UserRegistered } from '../../model/users/events.ts';

const DAYS = phrase('Use a whole number of days, 1 or more.');
const WEEKS = 12;

const WAITING: Record<string, SQL<number>> = Object.assign({}, ...FEATURES.map(({ waiting }) => waiting));

export const statsInput = z.object({ days: z.coerce.number<number | string>(DAYS).int(DAYS).min(1, DAYS).optional() });

export const statsShape = z.object({
  funnel: z.object({ invited: z.number(), applied: z.number(), approved: z.number(), denied: z.number() }),
  joins_by_week: z.array(z.object({ week: z.date(), joined: z.number() })),
  waiting: z.object(
    Object.fromEntries(
      Object.keys(WAITING).map((key) => [key, z.number().meta({ description: 'How many are waiting.' })]),
    ),
  ),
});
export type Stats = z.output<typeof statsShape>;

function selectJoinsByWeek(today: number): Query<Stats['joins_by_week']> {
  // 1970 began on a Thursday, and weeks begin on Monday.
  const firstMonday = today - ((today + 3) % 7) - (WEEKS - 1) * 7;
  const mondays = Array.from({ length: WEEKS }, (_, n) => firstMonday + n * 7);
  return selectAll(
    { day: dailyTotals.day, count: dailyTotals.count },
    { from: dailyTotals, where: and(eq(dailyTotals.type, UserApproved.type), gte(dailyTotals.day, firstMonday)) },
  ).map((totals) =>
    mondays.map((monday) => ({
      week: new Date(monday * DAY),
      joined: totals.filter(({ day }) => day >= monday && day < monday + 7).reduce((sum, { count }) => sum + count, 0),
    })),
  );
}

export const getStats = operation('staff', (ctx, caller, { days }: z.output<typeof statsInput>): Promise<Stats> => {
  const today = dayOf(ctx.now());
  const since = days && today - days + 1;
  return read(ctx, caller, {
    result: combine({
      funnel: selectOne({
        invited: totalOf(InviteCreated, since),
        applied: totalOf(UserRegistered, since),
        approved: totalOf(UserApproved, since),
        denied: totalOf(UserDenied, since),
      }),
      joins_by_week: selectJoinsByWeek(today),
      waiting: selectOne(WAITING),
    }),
  });
});
