import { and, count, desc, eq, gt, gte, max, sql } from 'drizzle-orm';
import * as z from 'zod';
import { asValue, db, first, rows, writes } from '../../db/query.ts';
import { read } from '../../db/read.ts';
import { phrase } from '../../wording/translate.ts';
import type { Actor } from '../access/caller.ts';
import { isSignedIn } from '../access/rules.ts';
import type { Context } from '../context.ts';
import { startOfThis } from './calendar.ts';
import { boards, referrals, referrers } from './referrals.sql.ts';

export const PERIODS = ['week', 'month', 'all'] as const;
const PLACES = 25;

export const leaderboardInput = z.object({ period: z.enum(PERIODS, phrase('Use week, month or all.')).default('all') });
export const placeShape = z
  .object({ rank: z.number(), inviter_id: z.string(), name: z.string(), confirmed: z.number() })
  .meta({ id: 'LeaderboardPlace' });
export type Place = z.output<typeof placeShape>;

const ofAllTime = () =>
  db
    .select({ inviter_id: referrers.id, name: referrers.name, confirmed: referrers.confirmed })
    .from(referrers)
    .where(gt(referrers.confirmed, 0))
    .orderBy(desc(referrers.confirmed), referrers.confirmed_at)
    .limit(PLACES);

const since = (start: Date) =>
  db
    .select({
      inviter_id: referrals.inviter_id,
      name: asValue<string>(sql`(select name from referrers where id = ${referrals.inviter_id})`),
      confirmed: count(),
    })
    .from(referrals)
    .where(and(eq(referrals.status, 'confirmed'), gte(referrals.ended_at, start)))
    .groupBy(sql`+${referrals.inviter_id}`)
    .orderBy(desc(count()), max(referrals.ended_at))
    .limit(PLACES);

/** The top 25 by referrals confirmed in the period. Equals share a rank, and whoever got there first stands first. */
export const getLeaderboard = (
  ctx: Context,
  actor: Actor,
  { period }: z.output<typeof leaderboardInput>,
): Promise<Place[]> =>
  read(ctx, {
    require: isSignedIn(actor),
    result: rows<Omit<Place, 'rank'>>(period === 'all' ? ofAllTime() : since(startOfThis(ctx, period))).map((places) =>
      places.map((place) => ({
        rank: places.findIndex(({ confirmed }) => confirmed === place.confirmed) + 1,
        ...place,
      })),
    ),
  });

export const boardIn = async (ctx: Context, channelId: string): Promise<string | undefined> =>
  (await read(ctx, { result: first(db.select().from(boards).where(eq(boards.channel_id, channelId))) }))?.message_id;

export const keepBoard = (ctx: Context, channel_id: string, message_id: string): Promise<void> =>
  ctx.db.run(
    writes(
      db
        .insert(boards)
        .values({ channel_id, message_id })
        .onConflictDoUpdate({ target: boards.channel_id, set: { message_id } }),
    ),
  );
