import { index, sqliteTable, text } from 'drizzle-orm/sqlite-core';
import { time } from '../../../db/columns.ts';

/** Requests that came with an Idempotency-Key. */
export const requests = sqliteTable(
  'requests',
  {
    /** A keyed hash of the caller's credential and the key. */
    name_hash: text().primaryKey(),
    /** A keyed hash of those and of the request itself. */
    content_hash: text().notNull(),
    /** The response, encrypted. */
    answer: text(),
    expires_at: time().notNull(),
  },
  (table) => [index('requests_expiry').on(table.expires_at)],
);
