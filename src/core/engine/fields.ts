// Input fields that several operations share.

import * as z from 'zod';
import { invalid } from '../../refusal.ts';
import { hasFourDigitYear, LONGEST_DURATION, parseDuration, SECOND } from '../../settings/duration.ts';
import { phrase } from '../../wording/translate.ts';
import type { Context, WithSettings } from './context.ts';
import { isVisibleAndContained, normalizeEmail } from './typed-text.ts';

const NAME = phrase('Use 3 to 20 letters, digits or underscores, and start with a letter or digit.');
const PASSWORD = phrase('Use 8 to 256 characters.');
const EMAIL = phrase('Enter a valid email, such as ada@example.com.');

function textError({ code, input }: z.core.$ZodRawIssue): string {
  if (code === 'too_big') return phrase('This value is too long.');
  if (code === 'too_small') return phrase('This value is too short.');
  if (code !== 'invalid_type') return phrase('This value is not valid.');
  return input === undefined ? phrase('This field is required.') : phrase('This value must be text.');
}

export const text = () => z.string({ error: textError });

/** The database cuts text off at a NUL, and cannot hold half of a surrogate pair. */
export const storableText = () =>
  text().refine(
    (value) => !value.includes('\0') && value.isWellFormed(),
    phrase('This field contains an unsupported character.'),
  );

export const requiredText = () =>
  storableText().trim().min(1, phrase('This field is required.')).max(2048, phrase('This value is too long.'));

export const name = text()
  .trim()
  .regex(/^[A-Za-z0-9][A-Za-z0-9_]{2,19}$/, NAME)
  .toLowerCase();

/** Text that may have several lines. Browsers end each with CRLF. */
export const paragraphs = () =>
  storableText()
    .overwrite((value) => value.replace(/\r\n?/g, '\n'))
    .trim();

/** Text that stays on its line, and can't hide or reorder the text around it. */
export const visibleLine = () =>
  storableText()
    .trim()
    .refine(
      isVisibleAndContained,
      phrase('This has an invisible character or too many accents. Type it instead of pasting it.'),
    );

/** Blank is the same as none. */
export const displayName = visibleLine()
  .refine((value) => [...value].length <= 64, phrase('Use at most 64 characters.'))
  .nullable()
  .transform((value) => value || null);

export const email = text()
  .overwrite(normalizeEmail)
  .max(254, EMAIL)
  .regex(z.regexes.html5Email, EMAIL)
  .regex(/@.+\..+/, EMAIL);

export const password = text()
  .refine((value) => [...value].length >= 8 && [...value].length <= 256, PASSWORD)
  .meta({ minLength: 8, maxLength: 256 });

/** Compared exactly, as the application that it comes from may tell case apart. */
export const externalId = requiredText().max(255, phrase('This value is too long.'));

/** A password that is being checked, not chosen. */
export const givenPassword = text().min(1, phrase('This field is required.')).max(1024, PASSWORD);

/** A note or a reason. Blank is the same as none. */
export const note = storableText()
  .trim()
  .max(500, phrase('Use at most 500 characters.'))
  .nullish()
  .transform((value) => value || undefined)
  .optional();

export const withReason = z.object({ reason: note });
export type WithReason = z.output<typeof withReason>;

export const boolean = z.boolean(phrase('Use true or false.'));

/** A boolean in a query string. */
export const booleanText = z.union([boolean, z.stringbool()], phrase('Use true or false.'));

const WAIT = phrase('Use a duration such as 12h or 7d, or a number of seconds.');

/** A duration, given as text such as "7d" or as seconds. It is parsed to milliseconds. */
export const duration = (min: number) =>
  z
    .union([z.number(), z.string()], WAIT)
    .transform((wait) =>
      typeof wait === 'number' || /^\d+$/.test(wait) ? Math.round(Number(wait) * SECOND) : parseDuration(wait),
    )
    .pipe(z.number(WAIT).min(min, WAIT).max(LONGEST_DURATION, WAIT));

const NO_MONTHS = phrase('Write months as days or weeks, such as 90d or 26w.');

/** The API reads a bare number as seconds, but someone who types 7 into a form or a command hardly means that. */
export function requireUnit<Typed extends string | undefined>(field: string, typed: Typed): Typed {
  for (const part of typed?.split(',') ?? []) {
    if (Number(part) > 0) throw invalid(field, phrase('Add a unit, such as 12h for hours or 7d for days.'));
    if (/\d\s*(mo|months?)\s*$/i.test(part)) throw invalid(field, NO_MONTHS);
    if (part.trim() !== '0' && parseDuration(part) === undefined)
      throw invalid(
        field,
        /\d\D+\d/.test(typed ?? '')
          ? phrase('Use durations such as 12h or 7d. In a list, put one comma between them.')
          : phrase('Use a duration such as 12h or 7d.'),
      );
  }
  return typed;
}

/** Someone who types 6m for a membership means months. */
export function requireUnitNotMonths<Typed extends string | undefined>(field: string, typed: Typed): Typed {
  if (/\d\s*m\s*$/i.test(typed ?? '')) throw invalid(field, NO_MONTHS);
  return requireUnit(field, typed);
}

export const timestamp = z.iso
  .datetime({ offset: true, error: phrase('Use a timestamp with a time zone, such as 2030-01-05T10:00:00Z.') })
  .transform((time) => new Date(time))
  .refine(hasFourDigitYear, phrase('Use a time from the year 0 to 9999, in UTC.'));

export function checkExpiry(ctx: Pick<Context, 'now'>, expiresAt: Date | null | undefined): void {
  if (expiresAt && expiresAt.getTime() <= ctx.now())
    throw invalid('expires_at', phrase('That time is in the past. Choose a future time.'));
}

export const role = requiredText().toLowerCase();

export function checkRole({ settings: { ROLES } }: WithSettings, given: string): void {
  if (!ROLES.includes(given))
    throw invalid('role', phrase('Use one of these roles: {roles}.'), { roles: ROLES.join(', ') });
}

/** Turnstile's token. Its widget posts it under the alias. */
export const captcha = { turnstile_token: requiredText().optional() };
export const CAPTCHA_ALIAS = { turnstile_token: ['cf-turnstile-response'] };

/** Lets a field arrive under another name. Errors use its main name. */
export const withAliases = <Schema extends z.ZodObject>(aliases: Record<string, string[]>, schema: Schema) =>
  z.preprocess((input: z.input<Schema>) => {
    if (typeof input !== 'object' || input === null || Array.isArray(input)) return input;
    const found = Object.entries(aliases).map(([field, others]) => [
      field,
      [field, ...others].map((key) => input[key]).find((value) => value != null),
    ]);
    return { ...input, ...Object.fromEntries(found) };
  }, schema);
