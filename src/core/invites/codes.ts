import { eq, type SQL, sql } from 'drizzle-orm';
import { isId } from '../../db/ids.ts';
import { type Rule, rule } from '../../db/rule.ts';
import { isRefusal, Refusal } from '../../refusal.ts';
import { phrase } from '../../wording/translate.ts';
import type { Context } from '../context.ts';
import * as field from '../fields.ts';
import { invites } from './invites.sql.ts';

// Crockford's base 32: no i, l, o or u. As 256 is a multiple of 32, a byte picks a letter without bias.
const ALPHABET = '0123456789abcdefghjkmnpqrstvwxyz';
export const TOKEN_LENGTH = 24;

export const spell = (bytes: Uint8Array): string => Array.from(bytes, (byte) => ALPHABET[byte % 32]).join('');

export const chosenCode = field
  .text()
  .trim()
  .regex(/^[\w-]{4,64}$/, phrase('Use 4 to 64 letters, digits, hyphens or underscores.'))
  // These routes also take an id, or have such a word where a code would stand.
  .refine((code) => !/^(\d{19}|bu1k|generate)$/.test(foldCode(code)), phrase('That code is reserved. Choose another.'));

export async function newCode(ctx: Context, tokenType = ctx.settings.INVITE_TOKEN_TYPE): Promise<string> {
  if (ctx.hooks.generateCode) {
    const { data } = chosenCode.safeParse(await ctx.hooks.generateCode({ tokenType }));
    if (data) return data;
    throw new Refusal(
      'INTERNAL',
      {},
      { cause: new Error('generateCode must give 4 to 64 letters, digits, "-" or "_"') },
    );
  }
  return spell(ctx.random(tokenType === 'token' ? TOKEN_LENGTH : ctx.settings.INVITE_CODE_LENGTH));
}

export const codeIsFree = (code: string): Rule =>
  rule(sql`not exists (select 1 from invites where code_key = ${foldCode(code)})`, 'CODE_TAKEN', { field: 'code' });

/** Short codes collide now and then, so work that draws one gets a few tries. */
export const drawingCodes = <T>(work: () => Promise<T>, tries = 5): Promise<T> =>
  work().catch((error) =>
    tries > 1 && isRefusal(error, 'CODE_TAKEN') ? drawingCodes(work, tries - 1) : Promise.reject(error),
  );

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
