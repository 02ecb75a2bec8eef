import * as z from 'zod';
import * as leaderboard from '../core/referrals/leaderboard.ts';
import * as list from '../core/referrals/list.ts';
import { hasReferrals } from '../settings/discord.ts';
import { listShape, toListResponse } from './responses.ts';
import { route } from './route.ts';

export const listReferrals = route('GET /referrals', {
  summary: 'List referrals, newest first, with Discord IDs',
  operation: list.listReferrals,
  enabledIf: hasReferrals,
  query: list.listReferralsInput,
  response: listShape('referrals', list.referralShape),
  handle: ({ run, query }) => run(query).then(toListResponse('referrals')),
});

export const getLeaderboard = route('GET /referrals/leaderboard', {
  summary: 'List the top 25 inviters by confirmed referrals',
  operation: leaderboard.getLeaderboard,
  enabledIf: hasReferrals,
  query: leaderboard.leaderboardInput,
  response: z.object({ leaderboard: z.array(leaderboard.placeShape) }),
  handle: async ({ run, query }) => ({ leaderboard: await run(query) }),
});
