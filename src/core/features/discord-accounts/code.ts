// The code that someone types after /verify, to link their Discord account.

import type { SQL } from 'drizzle-orm';
import { sql } from 'drizzle-orm';
import type { Context } from '../../engine/context.ts';
import type { WithSecretKey } from '../../engine/secrets.ts';
import { allKeys, keyedHash, randomToken, toBase32 } from '../../engine/secrets.ts';
import { normalizeCode } from '../../engine/typed-text.ts';
import { isPendingOrActiveAt } from '../../model/users/status.ts';

/** It is short enough to type on a phone. */
export const codeUnder = (key: WithSecretKey, nonce: string): string =>
  toBase32(Buffer.from(keyedHash(key, 'link', nonce), 'base64url').subarray(0, 12));

const hashOf = (key: WithSecretKey, code: string): string => keyedHash(key, 'link code', normalizeCode(code));

/**
 * The code is derived from a stored nonce, so it can be shown again. The stored hash says which SECRET_KEY made it. If that
 * key is gone, so is the code.
 */
export const linkCode = (ctx: Context, nonce: string, storedHash: string | null | undefined): string | undefined =>
  allKeys(ctx)
    .map((key) => ({ key, code: codeUnder(key, nonce) }))
    .find(({ key, code }) => hashOf(key, code) === storedHash)?.code;

/** The columns of `users` that hold a new code. */
export function newLinkCode(ctx: Context): { link_nonce: string; link_code_hash: string } {
  const link_nonce = randomToken(ctx, 12);
  return { link_nonce, link_code_hash: hashOf(ctx, codeUnder(ctx, link_nonce)) };
}

/** People paste the whole command as often as the code alone. A suspended or expired user's code finds nobody. */
export const userIdByLinkCode = (ctx: Context, typed: string): SQL =>
  sql`(select id from users where link_code_hash in ${allKeys(ctx).map((key) => hashOf(key, typed.replace(/^.*code:/is, '')))} and ${isPendingOrActiveAt(ctx.now())})`;

export const NO_DISCORD_LINK = { discord_id: null, discord_name: null, discord_key: null, discord_login: null };

/** All that is kept of a denied applicant's Discord id. */
export const hashDiscordId = (key: WithSecretKey, discordId: string): string => keyedHash(key, 'discord id', discordId);

/** Every hash under which a Discord id may have been stored. */
export const hashesOfDiscordId = (ctx: Context, discordId: string): string[] =>
  allKeys(ctx).map((key) => hashDiscordId(key, discordId));
