import * as z from 'zod';
import * as board from '../core/referrals/leaderboard.ts';
import * as list from '../core/referrals/list.ts';
import { hasReferrals } from '../settings/discord.ts';
import { listed, listShape, route } from './route.ts';

export const listReferrals = route('GET /referrals', {
  summary: 'List referrals, newest first, with Discord ids',
  who: 'staff',
  when: hasReferrals,
  query: list.listReferralsInput,
  reply: listShape('referrals', list.referralShape),
  handle: ({ ctx, actor, query }) => list.listReferrals(ctx, actor, query).then(listed('referrals')),
});

export const getLeaderboard = route('GET /referrals/leaderboard', {
  summary: 'Rank the top 25 inviters by confirmed referrals',
  who: 'member',
  when: hasReferrals,
  query: board.leaderboardInput,
  reply: z.object({ leaderboard: z.array(board.placeShape) }),
  handle: async ({ ctx, actor, query }) => ({ leaderboard: await board.getLeaderboard(ctx, actor, query) }),
});
