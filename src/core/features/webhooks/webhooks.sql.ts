import { sqliteTable, text } from 'drizzle-orm/sqlite-core';
import { time } from '../../../db/columns.ts';

export const webhooks = sqliteTable('webhooks', {
  id: text().primaryKey(),
  url: text().notNull(),
  /** Null means every event that is not routine, including those that later releases add. */
  events: text({ mode: 'json' }).$type<string[]>(),
  /** Its signing secret is derived from this and SECRET_KEY. */
  nonce: text().notNull(),
  created_at: time().notNull(),
});
