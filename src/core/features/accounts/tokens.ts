// The tokens in the links that confirm an email or set a password.

import type { SQL } from 'drizzle-orm';
import { eq, ne, not, sql } from 'drizzle-orm';
import type { SQLiteColumn } from 'drizzle-orm/sqlite-core';
import * as z from 'zod';
import { allOf } from '../../../db/sql.ts';
import { DAY, HOUR } from '../../../settings/duration.ts';
import { phrase } from '../../../wording/translate.ts';
import type { Caller } from '../../engine/callers/caller.ts';
import { adminRank } from '../../engine/callers/roles.ts';
import type { Context, WithSettings } from '../../engine/context.ts';
import * as field from '../../engine/fields.ts';
import { failureLimits, rateLimited } from '../../engine/rate-limits/failed-attempts.ts';
import type { Rules } from '../../engine/rule.ts';
import { rule } from '../../engine/rule.ts';
import { readLink, sha256, signLink } from '../../engine/secrets.ts';
import { withoutTrailingPunctuation } from '../../engine/typed-text.ts';
import { hasDelegatedAuthority } from '../../model/users/delegation.ts';
import type { UserRow } from '../../model/users/row.ts';
import { eventualRole, hasDisownedEmail, userById } from '../../model/users/row.ts';
import { users } from '../../model/users/users.sql.ts';

/** Staff hand a `password` link over themselves. Unlike the mailed kinds, it does not confirm the email. */
const KINDS = {
  confirm: { path: '/auth/verify-email', lifetime: 3 * DAY, nonce: users.email_nonce as SQLiteColumn },
  'new email': { path: '/auth/verify-email', lifetime: 3 * DAY, nonce: users.pending_email_nonce },
  reset: { path: '/auth/reset', lifetime: HOUR, nonce: users.reset_nonce },
  welcome: { path: '/auth/reset', lifetime: 7 * DAY, nonce: users.reset_nonce },
  password: { path: '/auth/reset', lifetime: 7 * DAY, nonce: users.reset_nonce },
};
export type TokenKind = keyof typeof KINDS;

export const tokenLifetime = (kind: TokenKind): number => KINDS[kind].lifetime;

/** `creatorId` is the admin or API key that made the link for someone else. */
export function tokenUrl(
  ctx: WithSettings,
  kind: TokenKind,
  userId: string,
  nonce: string,
  createdAt: number,
  creatorId?: string | null,
): string {
  const id = creatorId ? `${userId}-${creatorId}` : userId;
  const { path, lifetime } = KINDS[kind];
  return `${ctx.settings.PUBLIC_URL}${path}?token=${signLink(ctx, kind, { id, nonce, expiresAt: createdAt + lifetime })}`;
}

export const INVALID_LINK = phrase('This link is invalid, has expired or has already been used. Request a new one.');

export const mustBeValidToken = (ctx: Context, caller: Caller, isValid: SQL): Rules =>
  rateLimited(
    failureLimits(ctx, caller, 'tokens'),
    rule(isValid, 'VALIDATION_FAILED', {
      field: 'token',
      message: INVALID_LINK,
    }),
  );

/** Only an admin can make a password link, or an API key for someone who is not an admin. */
const canCreatorStillMakeLink = (ctx: Context, creatorId: string, user: UserRow): SQL =>
  hasDelegatedAuthority(ctx, ctx.now(), {
    user: { id: creatorId, couldStill: ({ rank }) => eq(rank, adminRank(ctx)) },
    apiKey: { id: creatorId, couldStill: ne(user.get(eventualRole(ctx)), 'admin') },
  });

export interface ParsedToken {
  kind?: TokenKind;
  nonce?: string;
  user: UserRow;
  isValid: SQL;
}

function parseSignedToken(ctx: Context, token: string, kind: TokenKind): ParsedToken | undefined {
  const claim = readLink(ctx, kind, token);
  if (!claim) return undefined;
  const [userId = '', creatorId] = claim.id.split('-');
  const user = userById(ctx, userId);
  const wentToPresentEmail = kind !== 'new email' && kind !== 'password';
  const hasSameNonce = user.matches(
    allOf(eq(KINDS[kind].nonce, claim.nonce), wentToPresentEmail ? not(hasDisownedEmail) : undefined),
  );
  return {
    kind,
    nonce: claim.nonce,
    user,
    isValid: allOf(hasSameNonce, creatorId ? canCreatorStillMakeLink(ctx, creatorId, user) : undefined),
  };
}

/** The token that `guestlist admin` prints. It is not signed: its hash is stored as the nonce. */
function parseRescueToken(ctx: Context, token: string): ParsedToken | undefined {
  const [, secret, expiry = '', userId = ''] =
    /^(rescue\.(\w+)\.[\w-]+)\.(\d+)$/.exec(withoutTrailingPunctuation(token)) ?? [];
  if (!secret || !(Number.parseInt(expiry, 36) > ctx.now())) return undefined;
  const user = userById(ctx, userId);
  return { kind: 'password', user, isValid: user.matches(eq(users.reset_nonce, sha256(secret))) };
}

/** Whose token it is and of which kind, and the rules that it still works. */
export function readToken(
  ctx: Context,
  caller: Caller,
  token: string,
  kinds: TokenKind[],
): ParsedToken & { mustBeValid: Rules } {
  const candidates = [
    kinds.includes('password') ? parseRescueToken(ctx, token) : undefined,
    ...kinds.map((kind) => parseSignedToken(ctx, token, kind)),
  ];
  const parsed: ParsedToken = candidates.find(Boolean) ?? {
    user: userById(ctx, ''),
    isValid: sql`false`,
  };
  return { ...parsed, mustBeValid: mustBeValidToken(ctx, caller, parsed.isValid) };
}

export const tokenInput = z.object({ token: field.requiredText() });
