import { index, sqliteTable, text } from 'drizzle-orm/sqlite-core';
import { time } from '../../db/query.ts';

/** The names that callers gave their requests. Both hashes are keyed, and the answer is sealed. */
export const requests = sqliteTable(
  'requests',
  { name_hash: text().primaryKey(), content_hash: text().notNull(), answer: text(), expires_at: time().notNull() },
  (table) => [index('requests_expiry').on(table.expires_at)],
);
