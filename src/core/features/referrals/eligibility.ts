// Who may refer, and what stops a referral from counting.

import type { SQL, SQLWrapper } from 'drizzle-orm';
import { inArray, or, sql } from 'drizzle-orm';
import { rowWhere } from '../../../db/row.ts';
import { allOf } from '../../../db/sql.ts';
import { phrase } from '../../../wording/translate.ts';
import type { Caller } from '../../engine/callers/caller.ts';
import { isRankOfAny } from '../../engine/callers/roles.ts';
import type { Context } from '../../engine/context.ts';
import type { Rule, Rules } from '../../engine/rule.ts';
import { rule } from '../../engine/rule.ts';
import { isTurnedOn } from '../../engine/settings/refresh.ts';
import { hasDelegatedAuthority } from '../../model/users/delegation.ts';
import { wasDeniedByStaff } from '../../model/users/denied.ts';
import { users } from '../../model/users/users.sql.ts';
import { discordIdsOf } from '../discord-accounts/past-links.ts';
import { discordUserStatus } from '../discord-accounts/row.ts';
import { erasedInviteeKey, isInviteeErased } from './erased.ts';
import type { Failure } from './referrals.sql.ts';
import { referrals } from './referrals.sql.ts';

export const LINK_NO_LONGER_WORKS = phrase('This link no longer works. Ask a server member for their referral link.');

/** Someone in Discord needs no account to refer people. If they have one, it must be allowed to invite. */
export function canRefer(ctx: Context, discordId: SQLWrapper | string): SQL {
  const allowedRoles = ctx.settings.CAN_CREATE_INVITE;
  return hasDelegatedAuthority(ctx, ctx.now(), {
    discordUser: {
      id: discordId,
      couldStill: ({ canInvite, rank }) => allOf(canInvite, allowedRoles && isRankOfAny(ctx, rank, allowedRoles)),
    },
  });
}

export const mustHaveReferralsEnabled = (ctx: Context): Rule =>
  rule(isTurnedOn(ctx.settings.REFERRALS_ENABLED && ctx.settings.INVITES_ENABLED), 'INVITES_DISABLED', {
    message: phrase("Referral links are turned off, so they can't let anyone in right now."),
  });

export const mustHaveWorkingLink = (ctx: Context, ownerId: SQL | string): Rules => [
  mustHaveReferralsEnabled(ctx),
  rule(canRefer(ctx, ownerId), 'FORBIDDEN', { message: LINK_NO_LONGER_WORKS }),
];

/** It takes the keyed hashes of a Discord id. */
export const isDeniedApplicant = (discordKeys: (SQL | string)[]): SQL =>
  rowWhere(users, sql`${users.discord_key} in ${discordKeys}`).matches(wasDeniedByStaff);

/** Why a referral can never count, or null. This and the next are over the columns of `referrals`. */
export const permanentFailure: SQL<Failure | null> = sql`case
  when ${isInviteeErased} then iif(${isDeniedApplicant([erasedInviteeKey])}, 'denied', 'invitee_deleted')
  when ${referrals.inviter_id} = '' then 'inviter_deleted' end`;

/** Why it can't be confirmed now, or null. A sanction may be lifted, so it matters only when the hold period ends. */
export const confirmationFailure = (ctx: Context): SQL<Failure | null> =>
  sql`coalesce(${permanentFailure}, case
    when ${discordUserStatus(ctx, sql`${referrals.invitee_id}`)} = 'suspended' then 'invitee_suspended'
    when not ${canRefer(ctx, referrals.inviter_id)} then 'inviter_not_allowed' end)`;

/** Over the columns of `referrals`. An API key counts as the admin who created it. */
export function isOwnReferralOf(caller: Caller): SQL {
  const userIds = caller.kind === 'api_key' ? [caller.userId, caller.creatorId] : [caller.userId];
  const ownIds = [...userIds.map(discordIdsOf), ...(caller.kind === 'discord' ? [sql`(${caller.agentId})`] : [])];
  const matches = ownIds.flatMap((ids) => [inArray(referrals.inviter_id, ids), inArray(referrals.invitee_id, ids)]);
  return sql`${or(...matches)} is true`;
}
