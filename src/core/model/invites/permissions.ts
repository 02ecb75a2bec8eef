// Who may create and manage invites.

import type { SQL } from 'drizzle-orm';
import { gte, ne, not, sql } from 'drizzle-orm';
import { allOf } from '../../../db/sql.ts';
import { phrase } from '../../../wording/translate.ts';
import type { Caller } from '../../engine/callers/caller.ts';
import { isRankOfAny, staffRank } from '../../engine/callers/roles.ts';
import type { Context } from '../../engine/context.ts';
import type { Rule, Rules } from '../../engine/rule.ts';
import { conditionOf, flattenRules, onlyIf, rule } from '../../engine/rule.ts';
import { userById } from '../users/row.ts';
import { users } from '../users/users.sql.ts';
import { invites } from './invites.sql.ts';
import type { ManagedInvite } from './row.ts';
import { mustHaveInvitesEnabled } from './row.ts';
import type { Invite } from './shapes.ts';
import type { PrivilegedOptions } from './status.ts';
import { minRankForStoredInvite, minRankToCreate } from './status.ts';

export const ROLE_CANNOT_CREATE = phrase(
  "You don't have permission to create an invite with that role or those options.",
);

type RoleList = `CAN_${'CREATE' | 'ACCEPT' | 'CANCEL' | 'REJECT'}_INVITE`;

/** Where the operator has set that list of roles, the caller's role must be in it. Someone with no role is not bound by it. */
export function mustHaveRoleListedIn(ctx: Context, caller: Caller, setting: RoleList): Rule {
  const roles = ctx.settings[setting];
  return rule(!roles || sql`${caller.rank} is null or ${isRankOfAny(ctx, caller.rank, roles)}`, 'FORBIDDEN', {
    message: phrase("Your role doesn't have permission for this invite action."),
  });
}

/** A caller with no account, such as an API key, cannot have had inviting disabled. */
const mustBeInviter = (ctx: Context, caller: Caller): Rule[] => [
  mustHaveRoleListedIn(ctx, caller, 'CAN_CREATE_INVITE'),
  rule(not(userById(ctx, caller.userId).matches(not(users.can_invite))), 'FORBIDDEN', {
    message: phrase('Staff have disabled inviting for your account.'),
  }),
];

/** Whether the caller's rank is enough for an invite with these options. They default to the columns of `invites`. */
export function canCreate(ctx: Context, caller: Caller, options?: PrivilegedOptions): SQL {
  const hasRank = gte(caller.rank, options ? minRankToCreate(ctx, options) : minRankForStoredInvite(ctx.settings));
  return caller.kind === 'api_key'
    ? allOf(hasRank, caller.canWrite, ne(sql`${(options ?? invites).role}`, 'admin'))
    : hasRank;
}

export const privilegedOptionsOf = (
  invite: Pick<Invite, 'role' | 'auto_approve' | 'max_uses' | 'quota'> & { groups: string[] | null },
): PrivilegedOptions => ({
  role: sql`${invite.role}`,
  auto_approve: sql`${invite.auto_approve}`,
  max_uses: sql`${invite.max_uses}`,
  quota: sql`${invite.quota ? 1 : null}`,
  groups: sql.raw(invite.groups?.length ? '1' : 'null'),
});

/** The rules for creating or renewing an invite. `canCreateIt` comes from `canCreate`. */
export const mustBeAbleToCreate = (ctx: Context, caller: Caller, canCreateIt: SQL): Rules => [
  mustHaveInvitesEnabled(ctx),
  mustBeInviter(ctx, caller),
  rule(canCreateIt, 'FORBIDDEN', { message: ROLE_CANNOT_CREATE }),
];

/** A code is a credential, so it is shown only to someone who could have created the invite. Over the columns of `invites`. */
export const canSeeCode = (ctx: Context, viewer: Caller): SQL =>
  allOf(canCreate(ctx, viewer), ...flattenRules(mustBeInviter(ctx, viewer)).map((each) => sql`(${conditionOf(each)})`));

/** Its creator or staff. Anyone else is told that it does not exist, unless they could use it. */
export function mustBeAbleToManage(ctx: Context, caller: Caller, invite: ManagedInvite): Rules {
  const isCreatorOrStaff = invite.matches(
    sql`${invites.created_by_id} = ${caller.userId} or ${caller.rank} >= ${staffRank(ctx)}`,
  );
  const callerEmail = userById(ctx, caller.userId).get(users.email);
  const isVisible = sql`${isCreatorOrStaff} or ${invite.admits(callerEmail)}`;
  // The limit on wrong codes is shared with everyone at their IP address, so it applies only to what could be a guess.
  // An id is not secret, and nor is a code that they are shown.
  const isGuess = not(allOf(isCreatorOrStaff, invite.matches(canSeeCode(ctx, caller))));
  return [
    invite.namedBy === 'id'
      ? rule(isVisible, 'INVITE_NOT_FOUND')
      : onlyIf(isGuess, invite.mustExistRateLimited(caller, isVisible)),
    rule(isCreatorOrStaff, 'FORBIDDEN', { message: phrase("Only the invite's creator or staff can do that.") }),
  ];
}

/** The API key whose authority a new invite rests on. An invite that a key creates for a member rests on that member's. */
export const creatorKeyId = (caller: Caller): SQL | null =>
  caller.kind === 'api_key' && !caller.actsAsMember ? caller.agentId : null;
