import { sqliteTable, text } from 'drizzle-orm/sqlite-core';

/** The uploaded logo. It has at most one row. */
export const logos = sqliteTable('logos', {
  hash: text().primaryKey(),
  type: text().notNull(),
  base64: text().notNull(),
});
