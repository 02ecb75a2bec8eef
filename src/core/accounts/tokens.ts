// The links by which someone confirms an address or sets a password.

import { eq, type SQL, sql } from 'drizzle-orm';
import type { SQLiteColumn } from 'drizzle-orm/sqlite-core';
import { all } from '../../db/query.ts';
import { type Rules, rule } from '../../db/rule.ts';
import { DAY, HOUR } from '../../settings/duration.ts';
import { phrase } from '../../wording/translate.ts';
import { keyIsLive } from '../api-keys/caller.ts';
import type { Context } from '../context.ts';
import { fromThisAddress, guess } from '../rate-limits/failed-attempts.ts';
import { type Limit, limit } from '../rate-limits/rate-limit.ts';
import { readLink, sha256, signLink } from '../secrets.ts';
import { users } from './accounts.sql.ts';
import { ofUser } from './user.ts';

/** A `password` link is handed over and not mailed, so unlike the others it says nothing about the address. */
const KINDS = {
  confirm: { path: '/auth/verify-email', lifetime: 3 * DAY, nonce: users.email_nonce as SQLiteColumn },
  reset: { path: '/auth/reset', lifetime: HOUR, nonce: users.reset_nonce },
  welcome: { path: '/auth/reset', lifetime: 7 * DAY, nonce: users.reset_nonce },
  password: { path: '/auth/reset', lifetime: 7 * DAY, nonce: users.reset_nonce },
};
export type TokenKind = keyof typeof KINDS;

/** Like an invite, a link that someone else made lends their authority, and works only while they have it. */
const couldStillMake = (makerId: string, id: string): SQL =>
  sql`(exists (select 1 from users where id = ${makerId} and role = 'admin' and status = 'active')
    or ${keyIsLive(makerId)} and ${ofUser(id, users.role)} != 'admin')`;

export function tokenUrl(
  ctx: Pick<Context, 'settings'>,
  kind: TokenKind,
  userId: string,
  nonce: string,
  madeAt: number,
  makerId?: string | null,
): string {
  const id = makerId ? `${userId}-${makerId}` : userId;
  const { path, lifetime } = KINDS[kind];
  return `${ctx.settings.PUBLIC_URL}${path}?token=${signLink(ctx, kind, { id, nonce, expiresAt: madeAt + lifetime })}`;
}

export const tokenIsLive = (ctx: Context, holds: SQL | boolean): Rules =>
  guess(
    ctx,
    fromThisAddress(ctx, 'tokens'),
    rule(holds, 'VALIDATION_FAILED', {
      field: 'token',
      message: phrase('This link is invalid, has expired or has already been used. Request a new one.'),
    }),
  );

/** Whose token it is and of which kind, and the rules that it still works. */
export function readToken(
  ctx: Context,
  token: string,
  ...kinds: TokenKind[]
): { id: string; kind?: TokenKind; isLive: Rules } {
  const [, secret, expiry = '', rescued = ''] = /^(rescue\.(\w+)\.[\w-]+)\.(\d+)$/.exec(token) ?? [];
  if (secret && kinds.includes('password') && Number.parseInt(expiry, 36) > ctx.now())
    return {
      id: rescued,
      kind: 'password',
      isLive: tokenIsLive(ctx, ofUser(rescued, eq(users.reset_nonce, sha256(secret)))),
    };
  for (const kind of kinds) {
    const claim = readLink(ctx, kind, token);
    if (!claim) continue;
    const [id = '', makerId] = claim.id.split('-');
    return {
      id,
      kind,
      isLive: tokenIsLive(
        ctx,
        all(ofUser(id, eq(KINDS[kind].nonce, claim.nonce)), makerId ? couldStillMake(makerId, id) : undefined),
      ),
    };
  }
  return { id: '', isLive: tokenIsLive(ctx, sql`false`) };
}

/** What strangers can have sent to one address. Each kind counts apart, so that one cannot crowd out another. */
export const mailsTo = (ctx: Context, kind: string, email: string): Limit =>
  limit(ctx, `${kind} mails`, email, 3, HOUR);
