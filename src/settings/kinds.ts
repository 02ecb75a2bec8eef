import * as z from 'zod';
import { parseDuration } from './duration.ts';

/** A schema for text that `parse` converts. If `parse` returns undefined, the error is "must be <expected>". */
export const parsed = <T>(parse: (text: string) => T | undefined, expected: string) =>
  z.string('is not set').transform((text, check) => {
    const value = parse(text);
    if (value === undefined) check.addIssue({ code: 'custom', message: `must be ${expected}` });
    return value ?? z.NEVER;
  });

/** A comma-separated list. It is invalid if any item is. */
export const list = <T>(parse: (text: string) => T | undefined, expected: string) =>
  parsed((text) => {
    const items = text.split(',').map((item) => parse(item.trim()));
    return items.includes(undefined) ? undefined : (items as T[]);
  }, expected);

export const json = <Schema extends z.ZodType>(schema: Schema, expected: string) =>
  parsed((text) => {
    try {
      return schema.parse(JSON.parse(text));
    } catch {
      return undefined;
    }
  }, expected);

export const matching = (pattern: RegExp, expected: string) =>
  parsed((text) => (pattern.test(text) ? text : undefined), expected);

export const token = matching(/^[!-~]+$/, 'ASCII text with no spaces');
export const discordId = matching(/^\d{1,20}$/, 'a Discord id, which is all digits').optional();
export const text = z.string('is not set');
export const secret = (length: number) => text.min(length, `must have at least ${length} characters`);
/** A comma-separated list of secrets. */
export const secrets = (length: number) =>
  parsed((value) => {
    const parts = value
      .split(',')
      .map((part) => part.trim())
      .filter(Boolean);
    return parts.every((part) => part.length >= length) ? parts : undefined;
  }, `a comma-separated list of keys, each with at least ${length} characters`);
export const boolean = z.stringbool({
  truthy: ['true', '1', 'yes', 'on'],
  falsy: ['false', '0', 'no', 'off'],
  error: 'must be true or false (or 1/0, yes/no, on/off)',
});
export const oneOf = <const Choice extends string>(...choices: Choice[]) =>
  parsed((value) => choices.find((choice) => choice === value.toLowerCase()), `one of ${choices.join(', ')}`);

export const integer = (min: number, max: number) =>
  parsed(
    (digits) => (/^\d+$/.test(digits) && +digits >= min && +digits <= max ? +digits : undefined),
    `a whole number from ${min} to ${max}`,
  );

const EXPECTED_DURATION = 'a duration above zero, such as 90s, 15m, 12h, 7d or 2w';
export const duration = parsed((value) => parseDuration(value) || undefined, EXPECTED_DURATION);
/** A duration, or null for "never". */
export const durationOrNever = z.union(
  [oneOf('never', 'forever').transform(() => null), duration],
  `must be never, or ${EXPECTED_DURATION}`,
);

function parseHttpUrl(value: string): URL | undefined {
  const url = URL.parse(value);
  return url && /^https?:$/.test(url.protocol) && !url.username && !url.search && !url.hash ? url : undefined;
}
const parseOrigin = (value: string) => {
  const url = parseHttpUrl(value);
  return url?.pathname === '/' ? url.origin : undefined;
};

export const baseUrl = parsed((value) => parseHttpUrl(value)?.href.replace(/\/+$/, ''), 'an http or https URL');
export const origin = parsed(parseOrigin, 'a URL with no path, such as https://join.example.com');
export const origins = list(
  parseOrigin,
  'a comma-separated list of URLs with no path, such as https://app.example.com',
);

export const roleNames = list(
  (name) => (/^[a-z][a-z0-9_-]{0,31}$/i.test(name) ? name.toLowerCase() : undefined),
  'a comma-separated list of role names (letters, digits, - and _)',
);

export const timeZone = parsed((name) => {
  try {
    return name === 'UTC' ? name : new Intl.DateTimeFormat('en', { timeZone: name }).resolvedOptions().timeZone;
  } catch {
    return undefined;
  }
}, 'a time zone such as Europe/Paris');

export const isLoopback = ({ hostname }: Pick<URL, 'hostname'>): boolean =>
  /^((.+\.)?localhost\.?|(127|0)(\.\d+){3}|\[::1?\]|\[::ffff:7f[\da-f]{2}:[\da-f]+\])$/.test(hostname);
