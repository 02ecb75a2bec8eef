import { sql } from 'drizzle-orm';
import { Refusal } from '../refusal.ts';
import { phrase } from '../wording/translate.ts';
import type { Check } from './checks.ts';
import { abortUnless } from './checks.ts';
import type { Statement } from './query.ts';

export const DATABASE_NOW = "(unixepoch('subsec') * 1000)";

export const pausedError = (): Refusal =>
  new Refusal('UNAVAILABLE', {
    message: phrase('The site is paused for a backup or restore. Try again in a moment.'),
    details: { ok: false, fault: 'paused' },
    retryAfterSeconds: 5,
  });

/** The first statement of every batch that writes. As an insert, it also takes the write lock. */
export const abortIfPaused: Check = abortUnless(
  sql.raw(`not exists (select 1 from pauses where until is null or until > ${DATABASE_NOW})`),
  pausedError,
);

/** The first statement of every batch that only reads. It returns a row during a restore. */
export const selectRestoreInProgress: Statement = sql`select 1 from pauses where kind = 'restore'`;
