import * as z from 'zod';
import * as board from '../core/referrals/leaderboard.ts';
import * as list from '../core/referrals/list.ts';
import { hasReferrals } from '../settings/discord.ts';
import { listed, listShape, route } from './route.ts';

export const listReferrals = route('GET /referrals', {
  summary: 'List referrals, newest first, with Discord ids',
  operation: list.listReferrals,
  when: hasReferrals,
  query: list.listReferralsInput,
  reply: listShape('referrals', list.referralShape),
  handle: ({ run, query }) => run(query).then(listed('referrals')),
});

export const getLeaderboard = route('GET /referrals/leaderboard', {
  summary: 'Rank the top 25 inviters by confirmed referrals',
  operation: board.getLeaderboard,
  when: hasReferrals,
  query: board.leaderboardInput,
  reply: z.object({ leaderboard: z.array(board.placeShape) }),
  handle: async ({ run, query }) => ({ leaderboard: await run(query) }),
});
