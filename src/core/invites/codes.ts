import { eq, type SQL } from 'drizzle-orm';
import { isId } from '../../db/ids.ts';
import type { Context } from '../context.ts';
import { invites } from './invites.sql.ts';

// Crockford's base 32: no i, l, o or u. As 256 is a multiple of 32, a byte picks a letter without bias.
const ALPHABET = '0123456789abcdefghjkmnpqrstvwxyz';
const TOKEN_LENGTH = 24;

export const spell = (bytes: Uint8Array): string => Array.from(bytes, (byte) => ALPHABET[byte % 32]).join('');

export const randomCode = (ctx: Context, type = ctx.settings.INVITE_TOKEN_TYPE): string =>
  spell(ctx.random(type === 'token' ? TOKEN_LENGTH : ctx.settings.INVITE_CODE_LENGTH));

export const foldCode = (code: string): string => code.trim().toLowerCase().replace(/o/g, '0').replace(/[il]/g, '1');

const urlTemplate = ({ settings }: Context): string => settings.INVITE_URL.replace('{PUBLIC_URL}', settings.PUBLIC_URL);

export const inviteUrl = (ctx: Context, code: string): string => urlTemplate(ctx).replaceAll('{code}', code);

/** The code in what someone typed or pasted, which may be its whole link. */
export function typedCode(ctx: Context, typed: string): string {
  const text = typed.trim();
  if (!text.includes('/')) return text;
  const [start = ''] = urlTemplate(ctx).toLowerCase().split('{code}');
  const found = text.toLowerCase().startsWith(start)
    ? /^([\w-]+)/.exec(text.slice(start.length))
    : (/[?&]code=([\w-]+)/i.exec(text) ?? /\/invite\/([\w-]+)/i.exec(text));
  return found?.[1] ?? text;
}

/** Picks an invite to manage. An id does for that, and never redeems. */
export const byIdOrCode = (ctx: Context, typed: string): SQL =>
  isId(typed) ? eq(invites.id, typed) : byCode(ctx, typed);

/** Picks the invite that a code redeems. */
export const byCode = (ctx: Context, typed: string): SQL => eq(invites.code_key, foldCode(typedCode(ctx, typed)));
