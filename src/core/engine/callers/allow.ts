import type { SQL } from 'drizzle-orm';
import { gte, isNotNull, or, sql } from 'drizzle-orm';
import { phrase } from '../../../wording/translate.ts';
import type { Context, WithSettings } from '../context.ts';
import type { Rule, Rules } from '../rule.ts';
import { rule } from '../rule.ts';
import type { Caller } from './caller.ts';
import { adminRank, staffRank } from './roles.ts';

/** Who may call an operation. */
export type Allow =
  /** No check, apart from an API key's guards. */
  | 'anyone'
  /** The holder of a status link, while their application is pending. */
  | 'applicant'
  /** Any caller with a rank: an active member, an API key, or someone in Discord with a role. They may have no account. */
  | 'authenticated'
  /** An active member, acting on their own account. */
  | 'member'
  /** An active member, even one who has yet to add the second factor that REQUIRE_TWO_FACTOR asks of them. */
  | 'member before enrolling'
  /** An active member's own session, and never an API key. It is for managing credentials, so it works before enrolling. */
  | 'member in person'
  /** A moderator or above, or an API key. */
  | 'staff'
  /** An admin, or an API key. */
  | 'admin'
  /** An admin's own session, and never an API key. */
  | 'admin in person';

export const mustNotBeEnrolling = ({ settings }: WithSettings, isEnrolling: SQL | undefined): Rule =>
  rule(isEnrolling ? sql`not ${isEnrolling}` : true, 'TWO_FACTOR_SETUP_REQUIRED', {
    values: { url: `${settings.PUBLIC_URL}/account/two-factor` },
  });

const mustBeAuthenticated = (ctx: Context, caller: Caller): Rules => [
  mustNotBeEnrolling(ctx, caller.isEnrolling),
  rule(caller.kind !== 'anonymous' && isNotNull(caller.rank), 'UNAUTHENTICATED'),
];

/** Someone who has yet to enroll has no rank, and is still allowed. */
function mustBeActiveMember(caller: Caller): Rules {
  return [
    rule(caller.kind !== 'anonymous' && (or(isNotNull(caller.rank), caller.isEnrolling) ?? false), 'UNAUTHENTICATED'),
    mustHaveAccount(caller),
  ];
}

/** A session that has a rank has an account too, so it needs no check. */
export const mustHaveAccount = (caller: Caller): Rule =>
  rule(caller.kind === 'session' || isNotNull(caller.userId), 'FORBIDDEN', {
    message: phrase('Only a member can do that.'),
  });

export const mustBeStaff = (ctx: Context, caller: Caller): Rule =>
  rule(gte(caller.rank, staffRank(ctx)), 'FORBIDDEN', { message: phrase('Only staff can do that.') });

const mustBeAdmin = (ctx: Context, caller: Caller): Rule =>
  rule(gte(caller.rank, adminRank(ctx)), 'FORBIDDEN', { message: phrase('Only an admin can do that.') });

const mustUseSession = (caller: Caller, message: string): Rule =>
  rule(caller.kind === 'session', 'FORBIDDEN', { message });

export function mustBeAllowed(ctx: Context, caller: Caller, allow: Allow): Rules {
  switch (allow) {
    case 'anyone':
      return [];
    case 'applicant':
      return rule(caller.kind === 'status_link' && isNotNull(caller.userId), 'ALREADY_DECIDED');
    case 'authenticated':
      return mustBeAuthenticated(ctx, caller);
    case 'member':
      return [mustBeAuthenticated(ctx, caller), mustHaveAccount(caller)];
    case 'member before enrolling':
      return mustBeActiveMember(caller);
    case 'member in person':
      return [
        mustBeActiveMember(caller),
        mustUseSession(caller, phrase("An API key can't manage a member's credentials.")),
      ];
    case 'staff':
      return [mustBeAuthenticated(ctx, caller), mustBeStaff(ctx, caller)];
    case 'admin':
      return [mustBeAuthenticated(ctx, caller), mustBeAdmin(ctx, caller)];
    case 'admin in person':
      return [
        mustBeAuthenticated(ctx, caller),
        mustBeAdmin(ctx, caller),
        mustUseSession(caller, phrase("An API key can't do that. Ask an admin.")),
      ];
  }
}
