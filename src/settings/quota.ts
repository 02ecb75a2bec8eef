import * as z from 'zod';
import { phrase } from '../wording/translate.ts';
import { json } from './kinds.ts';

const INVALID_SIZE = phrase('Use a number of bytes, or a size such as 5gb or 1.5GiB.');
const INVALID_COUNT = phrase('Use a whole number, 0 or more.');

/** Parses `5gb`, `5 GB` or `1.5GiB` to bytes. Every unit is a power of 1024. */
export function parseSize(text: string): number | undefined {
  const [, amount, prefix = ''] = /^(\d+(?:\.\d+)?) *(?:b|([kmgtp])i?b)?$/.exec(text.trim().toLowerCase()) ?? [];
  if (!amount) return undefined;
  return prefix ? Math.floor(Number(amount) * 1024 ** ('kmgtp'.indexOf(prefix) + 1)) : Number(amount);
}

const count = z.int(INVALID_COUNT).min(0, INVALID_COUNT);
const size = z
  .union([z.number(), z.string()], INVALID_SIZE)
  .transform((input) => (typeof input === 'string' ? (parseSize(input) ?? -1) : input))
  .pipe(z.int(INVALID_SIZE).min(0, INVALID_SIZE));

export const quotaShape = z
  .object({ max_bytes: z.number().optional(), max_files: z.number().optional(), max_urls: z.number().optional() })
  .meta({ id: 'Quota' });
export type Quota = z.output<typeof quotaShape>;

/** Rejects unknown keys, because a misspelled limit would otherwise mean unlimited. */
export const quotaInput = z
  .strictObject(
    { max_bytes: size.nullish(), max_files: count.nullish(), max_urls: count.nullish() },
    phrase('Use a JSON object.'),
  )
  .transform((limits): Quota => Object.fromEntries(Object.entries(limits).filter(([, limit]) => limit != null)));

export const roleQuotas = json(
  z.record(z.string().toLowerCase(), quotaInput),
  'JSON that gives roles their quotas, such as {"member":{"max_bytes":"5gb"}}',
);
