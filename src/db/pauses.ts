import { sql } from 'drizzle-orm';
import { Refusal } from '../refusal.ts';
import { phrase } from '../wording/translate.ts';
import { db, type Statement } from './query.ts';

export const DATABASE_NOW = "(unixepoch('subsec') * 1000)";

/** The first statement of every batch that may write. It fails during a pause. */
export const unlessPaused: Statement = db.run(
  sql.raw(`insert into refusals select 1 from pauses where until is null or until > ${DATABASE_NOW}`),
);

/** The first statement of every batch that only reads. It has a row during a restore. */
export const restoreUnderWay: Statement = db.all(sql.raw("select 1 from pauses where kind = 'restore'"));

export const paused = (): Refusal =>
  new Refusal('UNAVAILABLE', {
    message: phrase('The site is paused for a backup or restore. Try again in a moment.'),
    details: { ok: false, fault: 'paused' },
    retryAfterSeconds: 5,
  });
