// When an account has a second factor, when it must have one, and when it must have used one recently.

import type { SQL, SQLWrapper } from 'drizzle-orm';
import { sql } from 'drizzle-orm';
import { MINUTE } from '../../../settings/duration.ts';
import { mustNotBeEnrolling } from '../../engine/callers/allow.ts';
import type { Context, WithClock, WithSettings } from '../../engine/context.ts';
import type { Rule } from '../../engine/rule.ts';
import { rule } from '../../engine/rule.ts';
import { isActiveAt } from './status.ts';

const RECENT_FOR = 10 * MINUTE;

export const hasPasskey = (userId: SQLWrapper | string): SQL =>
  sql`exists (select 1 from passkeys where user_id = ${userId})`;

export const hasTotp = (userId: SQLWrapper | string): SQL =>
  sql`exists (select 1 from totp_secrets where user_id = ${userId})`;

export const hasSecondFactor = (userId: SQLWrapper | string): SQL => sql`(${hasPasskey(userId)} or ${hasTotp(userId)})`;

/** The roles that REQUIRE_TWO_FACTOR binds, or undefined for all of them. */
const rolesRequiringTwoFactor = ({ settings: { REQUIRE_TWO_FACTOR, ROLES } }: WithSettings): string[] | undefined =>
  REQUIRE_TWO_FACTOR === 'all' ? undefined : ROLES.slice(ROLES.indexOf('moderator'));

/**
 * Whether an active account must enroll before it may do anything else. It is undefined while REQUIRE_TWO_FACTOR is off.
 * An account with an external login never logs in here, so it has nothing to add a factor to.
 */
export function lacksRequiredFactor(ctx: WithClock, userId: SQLWrapper | string): SQL | undefined {
  if (ctx.settings.REQUIRE_TWO_FACTOR === 'off') return undefined;
  const roles = rolesRequiringTwoFactor(ctx);
  return sql`exists (select 1 from users bound where bound.id = ${userId} and ${isActiveAt(ctx.now(), 'bound')}
    and bound.external_id is null ${roles && sql`and bound.role in ${roles}`} and not ${hasSecondFactor(sql`bound.id`)})`;
}

export const mustHaveRequiredFactor = (ctx: WithClock, userId: SQLWrapper | string): Rule =>
  mustNotBeEnrolling(ctx, lacksRequiredFactor(ctx, userId));

/** For a sensitive action. Only a session can pass it for a member who has a factor, and never an API key. */
export function mustHaveAuthenticatedRecently(
  ctx: Context,
  { userId, authenticatedAt }: { userId: SQL; authenticatedAt?: SQL },
): Rule {
  const isRecent = authenticatedAt ? sql`${authenticatedAt} > ${ctx.now() - RECENT_FOR}` : sql`false`;
  return rule(sql`${isRecent} or not ${hasSecondFactor(userId)}`, 'REAUTHENTICATION_REQUIRED');
}
