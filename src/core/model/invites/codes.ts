import { sql } from 'drizzle-orm';
import { isRefusal, Refusal } from '../../../refusal.ts';
import { phrase } from '../../../wording/translate.ts';
import type { Context } from '../../engine/context.ts';
import * as field from '../../engine/fields.ts';
import type { Rule } from '../../engine/rule.ts';
import { rule } from '../../engine/rule.ts';
import { withoutTrailingPunctuation } from '../../engine/typed-text.ts';

// Crockford's base 32: no i, l, o or u. As 256 is a multiple of 32, a byte picks a letter without bias.
const ALPHABET = '0123456789abcdefghjkmnpqrstvwxyz';
export const TOKEN_LENGTH = 24;

export const toBase32 = (bytes: Uint8Array): string => Array.from(bytes, (byte) => ALPHABET[byte % 32]).join('');

export const customCode = field
  .text()
  .trim()
  .regex(/^[\w-]{4,64}$/, phrase('Use 4 to 64 letters, digits, hyphens or underscores.'))
  // The routes that take a code also take an id, and /invites/bulk and /invites/generate are routes of their own.
  .refine(
    (code) => !/^(\d{19}|bu1k|generate)$/.test(normalizeCode(code)),
    phrase('That code is reserved. Choose another.'),
  );

export async function newCode(ctx: Context, tokenType = ctx.settings.INVITE_TOKEN_TYPE): Promise<string> {
  if (ctx.hooks.generateCode) {
    const { data } = customCode.safeParse(await ctx.hooks.generateCode({ tokenType }));
    if (data) return data;
    throw new Refusal(
      'INTERNAL',
      {},
      { cause: new Error('generateCode must return 4 to 64 letters, digits, "-" or "_"') },
    );
  }
  return toBase32(ctx.random(tokenType === 'token' ? TOKEN_LENGTH : ctx.settings.INVITE_CODE_LENGTH));
}

export const mustBeUnusedCode = (code: string): Rule =>
  rule(sql`not exists (select 1 from invites where code_key = ${normalizeCode(code)})`, 'CODE_TAKEN', {
    field: 'code',
  });

/** Short codes collide now and then, so work that generates one gets a few tries. */
export const retryIfCodeTaken = <T>(work: () => Promise<T>, tries = 5): Promise<T> =>
  work().catch((error) =>
    tries > 1 && isRefusal(error, 'CODE_TAKEN') ? retryIfCodeTaken(work, tries - 1) : Promise.reject(error),
  );

/** Codes ignore case, and the letters that look like 0 and 1. */
export const normalizeCode = (code: string): string =>
  code.trim().toLowerCase().replace(/o/g, '0').replace(/[il]/g, '1');

const urlTemplate = ({ settings }: Context): string => settings.INVITE_URL.replace('{PUBLIC_URL}', settings.PUBLIC_URL);

export const inviteUrl = (ctx: Context, code: string): string => urlTemplate(ctx).replaceAll('{code}', code);

/** The code in what someone typed or pasted, which may be its whole link. */
export function extractCode(ctx: Context, typed: string): string {
  const text = withoutTrailingPunctuation(typed.trim()).replace(/^[<("']+/, '');
  if (!text.includes('/')) return text;
  const [start = ''] = urlTemplate(ctx).toLowerCase().split('{code}');
  const found = text.toLowerCase().startsWith(start)
    ? /^([\w-]+)/.exec(text.slice(start.length))
    : (/[?&]code=([\w-]+)/i.exec(text) ?? /\/invite\/([\w-]+)/i.exec(text));
  return found?.[1] ?? text;
}
