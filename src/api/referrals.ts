import * as z from 'zod';
import { withReason } from '../core/engine/fields.ts';
import * as decide from '../core/features/referrals/decide.ts';
import * as leaderboard from '../core/features/referrals/leaderboard.ts';
import * as list from '../core/features/referrals/list.ts';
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

export const voidReferral = route('POST /referrals/:invitee_id/void', {
  summary: "Void a referral, and take back the inviter's credit",
  operation: decide.voidReferral,
  enabledIf: hasReferrals,
  body: withReason,
  response: list.referralShape,
  errors: ['ALREADY_DECIDED'],
  handle: ({ run, params, body }) => run(params.invitee_id, body),
});

export const confirmReferral = route('POST /referrals/:invitee_id/confirm', {
  summary: 'Confirm a referral now, even one that has failed',
  operation: decide.confirmReferralNow,
  enabledIf: hasReferrals,
  body: withReason,
  response: list.referralShape,
  errors: ['ALREADY_DECIDED'],
  handle: ({ run, params, body }) => run(params.invitee_id, body),
});
