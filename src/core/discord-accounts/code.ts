import { Buffer } from 'node:buffer';
import { type SQL, sql } from 'drizzle-orm';
import type { Context } from '../context.ts';
import { foldCode, spell } from '../invites/codes.ts';
import { keyedHash, randomToken } from '../secrets.ts';

/** Short enough to type on a phone. It derives from a stored nonce, so it can be shown again. */
export const linkCode = (ctx: Context, nonce: string): string =>
  spell(Buffer.from(keyedHash(ctx, 'link', nonce), 'base64url').subarray(0, 12));

const hashOf = (ctx: Context, code: string): string => keyedHash(ctx, 'link code', foldCode(code));

export function newLinkCode(ctx: Context): { link_nonce: string; link_code_hash: string } {
  const link_nonce = randomToken(ctx, 12);
  return { link_nonce, link_code_hash: hashOf(ctx, linkCode(ctx, link_nonce)) };
}

/** People paste the whole line, as often as the code alone. */
export const holderOfLinkCode = (ctx: Context, typed: string): SQL =>
  sql`(select id from users where link_code_hash = ${hashOf(ctx, typed.replace(/^.*code:/is, ''))} and status != 'suspended')`;

export const UNLINKED = { discord_id: null, discord_name: null, discord_key: null };

/** All that is kept of a denied applicant's Discord id. */
export const discordKey = (ctx: Context, discordId: string): string => keyedHash(ctx, 'discord id', discordId);
