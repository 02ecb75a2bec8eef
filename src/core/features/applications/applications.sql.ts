import { index, sqliteTable, text } from 'drizzle-orm/sqlite-core';
import { time } from '../../../db/columns.ts';

/** Why an application was denied, for its status page. It outlives the account for a while, so it is encrypted. */
export const denialReasons = sqliteTable(
  'denial_reasons',
  { user_id: text().primaryKey(), encrypted_reason: text().notNull(), expires_at: time().notNull() },
  (table) => [index('denial_reasons_expiry').on(table.expires_at)],
);
