import { index, sqliteTable, text } from 'drizzle-orm/sqlite-core';
import { time } from '../../../db/columns.ts';

/** One row for each attempt that a rate limit has counted, until it stops counting. */
export const attempts = sqliteTable(
  'attempts',
  {
    key: text().notNull(),
    expires_at: time().notNull(),
    /** Only an attempt that may be refunded has one. */
    id: text(),
  },
  (table) => [index('attempts_key').on(table.key, table.expires_at), index('attempts_expiry').on(table.expires_at)],
);
