// The code that someone types after /verify, to link their Discord account.

import type { SQL } from 'drizzle-orm';
import { sql } from 'drizzle-orm';
import type { Context } from '../context.ts';
import { normalizeCode, toBase32 } from '../invites/codes.ts';
import { keyedHash, randomToken } from '../secrets.ts';

/** It is short enough to type on a phone. It is derived from a stored nonce, so it can be shown again. */
export const linkCode = (ctx: Context, nonce: string): string =>
  toBase32(Buffer.from(keyedHash(ctx, 'link', nonce), 'base64url').subarray(0, 12));

const hashOf = (ctx: Context, code: string): string => keyedHash(ctx, 'link code', normalizeCode(code));

/** The columns of `users` that hold a new code. */
export function newLinkCode(ctx: Context): { link_nonce: string; link_code_hash: string } {
  const link_nonce = randomToken(ctx, 12);
  return { link_nonce, link_code_hash: hashOf(ctx, linkCode(ctx, link_nonce)) };
}

/** People paste the whole command as often as the code alone. A suspended user's code finds nobody. */
export const userIdByLinkCode = (ctx: Context, typed: string): SQL =>
  sql`(select id from users where link_code_hash = ${hashOf(ctx, typed.replace(/^.*code:/is, ''))} and status != 'suspended')`;

export const NO_DISCORD_LINK = { discord_id: null, discord_name: null, discord_key: null };

/** All that is kept of a denied applicant's Discord id. */
export const hashDiscordId = (ctx: Context, discordId: string): string => keyedHash(ctx, 'discord id', discordId);
