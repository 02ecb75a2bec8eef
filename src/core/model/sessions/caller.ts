import type { SQL } from 'drizzle-orm';
import { sql } from 'drizzle-orm';
import type { Caller, SessionCaller } from '../../engine/callers/caller.ts';
import type { Context } from '../../engine/context.ts';
import type { Surface } from '../../engine/event.ts';
import { sha256 } from '../../engine/secrets.ts';
import { activeRank } from '../users/rank.ts';
import { lacksRequiredFactor } from '../users/two-factor.ts';

/** Over the columns of `sessions`. */
export function isLiveSession({ now, settings: { SESSION_IDLE_TIMEOUT } }: Context): SQL {
  const isUnexpired = sql`expires_at > ${now()}`;
  return SESSION_IDLE_TIMEOUT
    ? sql`${isUnexpired} and coalesce(last_used_at, created_at) > ${now() - SESSION_IDLE_TIMEOUT}`
    : isUnexpired;
}

/** The id of the user whose unexpired session has this token, or null. Every session lookup goes through here. */
export const sessionUserId = (ctx: Context, column: 'token_hash' | 'gate_hash', hash: string): SQL =>
  sql`(select user_id from sessions where ${sql.raw(column)} = ${hash} and ${isLiveSession(ctx)})`;

export function sessionCaller(ctx: Context, token: string, surface: Surface): SessionCaller {
  const tokenHash = sha256(token);
  const userId = sessionUserId(ctx, 'token_hash', tokenHash);
  const authenticatedAt = sql`(select authenticated_at from sessions where token_hash = ${tokenHash})`;
  return {
    kind: 'session',
    surface,
    userId,
    rank: activeRank(ctx, userId),
    isEnrolling: lacksRequiredFactor(ctx, userId),
    authenticatedAt,
    rateLimitKey: ctx.ip,
    tokenHash,
  };
}

/** The hash of the caller's session token. For any other kind of caller it is empty, which matches no session. */
export const sessionTokenHash = (caller: Caller): string => (caller.kind === 'session' ? caller.tokenHash : '');
