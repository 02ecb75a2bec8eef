// Input fields that several operations share.
import * as z from 'zod';
import { phrase } from '../wording/translate.ts';

const NAME = phrase('Use 3 to 20 letters, digits or underscores, and start with a letter or digit.');
const PASSWORD = phrase('Use 8 to 256 characters.');
const EMAIL = phrase('Enter an address such as ada@example.com.');

export const text = () =>
  z.string({ error: ({ input }) => (input === undefined ? phrase('Fill this in.') : phrase('This must be text.')) });

/** The database cuts text off at a NUL, and cannot hold half of a surrogate pair. */
export const storableText = () =>
  text().refine(
    (value) => !value.includes('\0') && value.isWellFormed(),
    phrase('This holds a character that cannot be stored.'),
  );

export const filled = () =>
  storableText().trim().min(1, phrase('Fill this in.')).max(2048, phrase('This is too long.'));

export const name = text()
  .trim()
  .regex(/^[A-Za-z0-9][A-Za-z0-9_]{2,19}$/, NAME)
  .toLowerCase();

export const email = text()
  .trim()
  .max(254, EMAIL)
  .regex(z.regexes.html5Email, EMAIL)
  .regex(/@.+\..+/, EMAIL)
  .toLowerCase();

export const password = text()
  .refine((value) => [...value].length >= 8 && [...value].length <= 256, PASSWORD)
  .meta({ minLength: 8, maxLength: 256 });

/** A password that is being checked, not chosen. */
export const givenPassword = text().min(1, phrase('Fill this in.')).max(1024, PASSWORD);

/** A note or a reason. Blank is the same as none. */
export const remark = storableText()
  .trim()
  .max(500, phrase('Use at most 500 characters.'))
  .nullish()
  .transform((value) => value || undefined)
  .optional();

export const withReason = z.object({ reason: remark });
export type WithReason = z.output<typeof withReason>;

export const onOff = z.boolean(phrase('Use true or false.'));

/** Lets a field arrive under another name. Errors use its proper one. */
export const withAliases = <Schema extends z.ZodObject>(aliases: Record<string, string[]>, schema: Schema) =>
  z.preprocess((input: z.input<Schema>) => {
    if (typeof input !== 'object' || input === null || Array.isArray(input)) return input;
    const found = Object.entries(aliases).map(([field, others]) => [
      field,
      [field, ...others].map((key) => input[key]).find((value) => value != null),
    ]);
    return { ...input, ...Object.fromEntries(found) };
  }, schema);
