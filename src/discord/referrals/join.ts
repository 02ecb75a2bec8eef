import { sql } from 'drizzle-orm';
import type { Caller } from '../../core/access/caller.ts';
import type { Context } from '../../core/context.ts';
import {
  completeReservation,
  findReservation,
  releaseReservation,
  reserveReferral,
} from '../../core/referrals/join.ts';
import { LINK_NO_LONGER_WORKS, openReferralLink } from '../../core/referrals/link.ts';
import type { Subscriber } from '../../jobs/subscriber.ts';
import { Refusal } from '../../refusal.ts';
import { MINUTE, SECOND } from '../../settings/duration.ts';
import type { Settings } from '../../settings/schema.ts';
import type { OAuthResult } from '../oauth.ts';
import { DiscordError } from '../rest.ts';
import { findMember } from '../server.ts';
import { accountCreatedAt } from '../text.ts';

const MAX_CLOCK_SKEW = 5 * SECOND;

export function canCreateReferralLink({ LINK_CREATOR_ROLE_ID, MEMBER_ROLE_ID }: Settings, roles: string[]): boolean {
  const requiredRole = LINK_CREATOR_ROLE_ID ?? MEMBER_ROLE_ID;
  return !requiredRole || roles.includes(requiredRole);
}

/**
 * Completes or releases a reservation when Discord's response to the join was lost. The join succeeded if the invitee
 * is in the server and joined after the reservation was made.
 */
async function resolveReservation(ctx: Context, id: string): Promise<boolean> {
  const reservation = await findReservation(ctx, id);
  if (!reservation) return false;
  const member = await findMember(ctx, reservation.invitee_id);
  const hasJoined = Date.parse(member?.joined_at ?? '') >= reservation.joined_at.getTime() - MAX_CLOCK_SKEW;
  await (hasJoined ? completeReservation : releaseReservation)(ctx, id);
  return hasJoined;
}

/**
 * Adds a user to the server through a referral link. The inviter's referral token is reserved before calling Discord,
 * and released if the user is not added.
 */
export async function joinByReferral(
  ctx: Context,
  caller: Caller,
  { purpose, account, state, addToServer }: OAuthResult,
): Promise<'joined' | 'own link' | 'already in server'> {
  const { inviter } = await openReferralLink(ctx, caller, purpose.code);
  if (inviter.id === account.id) return 'own link';
  const [inviterMember, inviteeMember] = await Promise.all([findMember(ctx, inviter.id), findMember(ctx, account.id)]);
  if (inviteeMember) return 'already in server';
  // Like an invite, a referral link works only while its creator could still create it.
  if (!inviterMember || !canCreateReferralLink(ctx.settings, inviterMember.roles))
    throw new Refusal('FORBIDDEN', { message: LINK_NO_LONGER_WORKS });

  const id = await reserveReferral(
    ctx,
    caller,
    inviter.id,
    { ...account, createdAt: accountCreatedAt(account.id) },
    state,
  );
  let wasAdded: boolean;
  try {
    wasAdded = await addToServer();
  } catch (error) {
    const wasRejected = error instanceof DiscordError && error.status < 500;
    if (wasRejected) await releaseReservation(ctx, id);
    else if (await resolveReservation(ctx, id)) return 'joined';
    throw error;
  }
  await (wasAdded ? completeReservation : releaseReservation)(ctx, id);
  return wasAdded ? 'joined' : 'already in server';
}

/** Resolves a reservation whose request ended before it could complete or release it. */
export const reservationSubscriber: Subscriber = {
  name: 'referral.reservation',
  events: ['referral.reserved'],
  lane: 'bulk',
  dueAt: (ctx) => sql`${ctx.now() + 2 * MINUTE}`,
  run: async (ctx, { event }) => void (await resolveReservation(ctx, String(event.data.referral_id))),
};
