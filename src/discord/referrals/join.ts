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
import type { Consent } from '../oauth.ts';
import { DiscordError } from '../rest.ts';
import { findMember } from '../server.ts';
import { accountCreatedAt } from '../text.ts';

const CLOCKS_DIFFER = 5 * SECOND;

export function mayRefer({ LINK_CREATOR_ROLE_ID, MEMBER_ROLE_ID }: Settings, roles: string[]): boolean {
  const needed = LINK_CREATOR_ROLE_ID ?? MEMBER_ROLE_ID;
  return !needed || roles.includes(needed);
}

/** For a join whose answer was lost: it worked if they are in the server, and have been only since it was tried. */
async function settle(ctx: Context, id: string): Promise<boolean> {
  const reservation = await findReservation(ctx, id);
  if (!reservation) return false;
  const member = await findMember(ctx, reservation.invitee_id);
  const hasJoined = Date.parse(member?.joined_at ?? '') >= reservation.joined_at.getTime() - CLOCKS_DIFFER;
  await (hasJoined ? completeReservation : releaseReservation)(ctx, id);
  return hasJoined;
}

/** Lets someone in by a referral link. The token is reserved before Discord is asked, and released if they do not get in. */
export async function joinByReferral(
  ctx: Context,
  caller: Caller,
  { errand, account, state, addToServer }: Consent,
): Promise<'joined' | 'own link' | 'was in'> {
  const { inviter } = await openReferralLink(ctx, caller, errand.code);
  if (inviter.id === account.id) return 'own link';
  const [host, guest] = await Promise.all([findMember(ctx, inviter.id), findMember(ctx, account.id)]);
  if (guest) return 'was in';
  // Like an invite, a link lends its maker's authority.
  if (!host || !mayRefer(ctx.settings, host.roles)) throw new Refusal('FORBIDDEN', { message: LINK_NO_LONGER_WORKS });

  const id = await reserveReferral(
    ctx,
    caller,
    inviter.id,
    { ...account, createdAt: accountCreatedAt(account.id) },
    state,
  );
  let isAdded: boolean;
  try {
    isAdded = await addToServer();
  } catch (error) {
    const wasRefused = error instanceof DiscordError && error.status < 500;
    if (wasRefused) await releaseReservation(ctx, id);
    else if (await settle(ctx, id)) return 'joined';
    throw error;
  }
  await (isAdded ? completeReservation : releaseReservation)(ctx, id);
  return isAdded ? 'joined' : 'was in';
}

/** Settles a reservation whose request ended before it could. */
export const reservationSubscriber: Subscriber = {
  name: 'referral.reservation',
  events: ['referral.reserved'],
  lane: 'bulk',
  dueAt: (ctx) => sql`${ctx.now() + 2 * MINUTE}`,
  run: async (ctx, { event }) => void (await settle(ctx, String(event.data.referral_id))),
};
