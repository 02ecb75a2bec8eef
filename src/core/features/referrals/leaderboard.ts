import { and, eq, gt, gte, ne, sql } from 'drizzle-orm';
import * as z from 'zod';
import { db, type Query, writes } from '../../../db/query.ts';
import { selectAll, selectFirst } from '../../../db/select.ts';
import { phrase } from '../../../wording/translate.ts';
import type { Context } from '../../engine/context.ts';
import { operation } from '../../engine/operations/operation.ts';
import { read } from '../../engine/operations/read.ts';
import { startOfThis } from './calendar.ts';
import { inviterName } from './list.ts';
import { boards, referrals, referrers } from './referrals.sql.ts';

export const PERIODS = ['week', 'month', 'all'] as const;
const MAX_PLACES = 25;

export const leaderboardInput = z.object({ period: z.enum(PERIODS, phrase('Use week, month or all.')).default('all') });
export const placeShape = z
  .object({ rank: z.number(), inviter_id: z.string(), name: z.string(), confirmed: z.number() })
  .meta({ id: 'LeaderboardPlace' });
export type Place = z.output<typeof placeShape>;

const selectTopOfAllTime = (): Query<Omit<Place, 'rank'>[]> =>
  selectAll(
    { inviter_id: referrers.id, name: referrers.name, confirmed: referrers.confirmed },
    {
      from: referrers,
      where: gt(referrers.confirmed, 0),
      orderBy: sql`${referrers.confirmed} desc, ${referrers.confirmed_at}`,
      limit: MAX_PLACES,
    },
  );

const selectTopSince = (start: Date): Query<Omit<Place, 'rank'>[]> =>
  selectAll(
    { inviter_id: referrals.inviter_id, name: inviterName, confirmed: sql<number>`count(*)` },
    {
      from: referrals,
      where: and(eq(referrals.status, 'confirmed'), gte(referrals.ended_at, start), ne(referrals.inviter_id, '')),
      groupBy: sql`+${referrals.inviter_id}`,
      orderBy: sql`count(*) desc, max(${referrals.ended_at})`,
      limit: MAX_PLACES,
    },
  );

/** The top 25 by referrals confirmed in the period. Ties share a rank, and whoever got there first is listed first. */
export const getLeaderboard = operation(
  'authenticated',
  async (ctx, caller, { period }: z.output<typeof leaderboardInput>): Promise<Place[]> => {
    const result = period === 'all' ? selectTopOfAllTime() : selectTopSince(startOfThis(ctx, period));
    const places = await read(ctx, caller, { result });
    return places.map((place) => ({
      rank: places.findIndex(({ confirmed }) => confirmed === place.confirmed) + 1,
      ...place,
    }));
  },
);

/** The id of the message that shows the leaderboard in a channel. */
export async function findLeaderboardMessage(ctx: Context, channelId: string): Promise<string | undefined> {
  const board = await ctx.db.read(
    selectFirst({ id: boards.message_id }, { from: boards, where: eq(boards.channel_id, channelId) }),
  );
  return board?.id;
}

export const saveLeaderboardMessage = (ctx: Context, channel_id: string, message_id: string): Promise<void> =>
  ctx.db.write(
    writes(
      db
        .insert(boards)
        .values({ channel_id, message_id })
        .onConflictDoUpdate({ target: boards.channel_id, set: { message_id } }),
    ),
  );
