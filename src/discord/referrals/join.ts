import type { APIGuildMember } from 'discord-api-types/v10';
import { sql } from 'drizzle-orm';
import type { Caller } from '../../core/engine/callers/caller.ts';
import type { Context } from '../../core/engine/context.ts';
import type { Subscriber } from '../../core/engine/jobs/subscriber.ts';
import { LINK_NO_LONGER_WORKS } from '../../core/features/referrals/eligibility.ts';
import { ReferralReserved } from '../../core/features/referrals/events.ts';
import {
  completeReservation,
  findReservation,
  releaseReservation,
  reserveReferral,
} from '../../core/features/referrals/join.ts';
import { openReferralLink } from '../../core/features/referrals/link.ts';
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

const DID_REJOIN = 1;

export type JoinOutcome = 'joined' | 'rejoined' | 'own link' | 'already in server';

type Reservation = NonNullable<Awaited<ReturnType<typeof findReservation>>>;

const complete = (ctx: Context, id: string, member: APIGuildMember): Promise<JoinOutcome> =>
  completeReservation(ctx, id, { didRejoin: !!(member.flags & DID_REJOIN) });

/** For a join whose response was lost. It succeeded if the invitee is in the server, and joined after the reservation. */
async function completeIfJoined(
  ctx: Context,
  reservation: Reservation | undefined,
  member: APIGuildMember | undefined,
): Promise<JoinOutcome | undefined> {
  if (!reservation || !member) return undefined;
  const hasJoined = Date.parse(member.joined_at ?? '') >= reservation.joined_at.getTime() - MAX_CLOCK_SKEW;
  return hasJoined ? complete(ctx, reservation.id, member) : undefined;
}

/**
 * Adds a user to the server through a referral link. The inviter's referral token is reserved before calling Discord,
 * and released if the user is not added.
 */
export async function joinByReferral(
  ctx: Context,
  caller: Caller,
  { purpose, account, state, addToServer }: OAuthResult,
): Promise<JoinOutcome> {
  const { inviter } = await openReferralLink(ctx, caller, purpose.code);
  if (inviter.id === account.id) return 'own link';
  const [inviterMember, inviteeMember] = await Promise.all([findMember(ctx, inviter.id), findMember(ctx, account.id)]);
  if (inviteeMember) {
    const reservation = await findReservation(ctx, { invitee_id: account.id });
    return (await completeIfJoined(ctx, reservation, inviteeMember)) ?? 'already in server';
  }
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
  let added: APIGuildMember | undefined;
  try {
    added = await addToServer();
  } catch (error) {
    if (error instanceof DiscordError && error.status < 500) {
      await releaseReservation(ctx, id);
      throw error;
    }
    // Discord may yet add them, so the reservation stays until its job settles it.
    const outcome = await completeIfJoined(ctx, await findReservation(ctx, { id }), await findMember(ctx, account.id));
    if (outcome) return outcome;
    throw error;
  }
  if (added) return complete(ctx, id, added);
  await releaseReservation(ctx, id);
  return 'already in server';
}

/** Settles a reservation whose request could not tell whether Discord added them. */
export const reservationSubscriber: Subscriber = {
  name: 'referral.reservation',
  events: [ReferralReserved],
  lane: 'bulk',
  dueAt: (ctx) => sql`${ctx.now() + 2 * MINUTE}`,
  async run(ctx, { event }) {
    const reservation = await findReservation(ctx, { id: String(event.data.referral_id) });
    if (!reservation) return;
    if (!(await completeIfJoined(ctx, reservation, await findMember(ctx, reservation.invitee_id))))
      await releaseReservation(ctx, reservation.id);
  },
};
