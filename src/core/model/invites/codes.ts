import { phrase } from '../../../wording/translate.ts';
import type { Context } from '../../engine/context.ts';
import * as field from '../../engine/fields.ts';
import { normalizeCode, withoutTrailingPunctuation } from '../../engine/typed-text.ts';
export const TOKEN_LENGTH = 24;

export const customCode = field
  .text()
  .trim()
  .regex(/^[\w-]{4,64}$/, phrase('Use 4 to 64 letters, digits, hyphens or underscores.'))
  // The routes that take a code also take an id, and /invites/bulk and /invites/generate are routes of their own.
  .refine(
    (code) => !/^(\d{19}|bu1k|generate)$/.test(normalizeCode(code)),
    phrase('That code is reserved. Choose another.'),
  );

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
