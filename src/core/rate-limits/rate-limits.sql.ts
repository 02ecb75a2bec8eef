import { index, sqliteTable, text } from 'drizzle-orm/sqlite-core';
import { time } from '../../db/query.ts';

/** One row for each thing that a limit has counted, until it stops counting. */
export const attempts = sqliteTable('attempts', { key: text().notNull(), expires_at: time().notNull() }, (table) => [
  index('attempts_key').on(table.key, table.expires_at),
  index('attempts_expiry').on(table.expires_at),
]);
