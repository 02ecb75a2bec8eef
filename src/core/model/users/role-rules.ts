// What a caller may do to other people's roles.

import type { SQL, SQLWrapper } from 'drizzle-orm';
import { gt, sql } from 'drizzle-orm';
import { phrase } from '../../../wording/translate.ts';
import type { Caller } from '../../engine/callers/caller.ts';
import { adminRank, rankOf } from '../../engine/callers/roles.ts';
import type { Context, WithSettings } from '../../engine/context.ts';
import type { Rule, Rules } from '../../engine/rule.ts';
import { onlyIf, rule } from '../../engine/rule.ts';
import { mustHaveAuthenticatedRecently } from './two-factor.ts';

/** Staff can manage roles below their own. Admins can manage other admins too, but an API key cannot. */
export function canManageRole(ctx: WithSettings, caller: Caller, role: SQLWrapper): SQL {
  const isAbove = gt(caller.rank, rankOf(ctx, role));
  return caller.kind === 'api_key' ? isAbove : sql`(${isAbove} or ${caller.rank} = ${adminRank(ctx)})`;
}

export const mustNotMakeAdminByApiKey = (caller: Caller, role: SQL | string): Rule =>
  rule(caller.kind !== 'api_key' || sql`${role} != 'admin'`, 'FORBIDDEN', {
    message: phrase("An API key can't grant the admin role."),
  });

export const KEY_CANNOT_CHANGE_CREATOR = phrase(
  "An API key can't change the role or status of the person who created it.",
);

/** A key outlasts its creator's time as an admin, so it must not be their way back. */
export const isNotCreatorOfKey = (caller: Caller, userId: SQLWrapper | string): SQL | undefined =>
  caller.kind === 'api_key' ? sql`${caller.creatorId} is not ${userId}` : undefined;

export const mustNotBeCreatorOfKey = (caller: Caller, userId: SQL | string): Rule =>
  rule(isNotCreatorOfKey(caller, userId) ?? true, 'FORBIDDEN', { message: KEY_CANNOT_CHANGE_CREATOR });

/** Making someone an admin is a sensitive action, by whichever path. */
export const mustBeRecentToMakeAdmin = (ctx: Context, caller: Caller, role: SQL | string): Rules =>
  typeof role === 'string'
    ? role === 'admin' && mustHaveAuthenticatedRecently(ctx, caller)
    : onlyIf(sql`${role} = 'admin'`, mustHaveAuthenticatedRecently(ctx, caller));
