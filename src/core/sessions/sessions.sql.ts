import { index, sqliteTable, text, uniqueIndex } from 'drizzle-orm/sqlite-core';
import { time } from '../../db/columns.ts';

export const sessions = sqliteTable(
  'sessions',
  {
    token_hash: text().primaryKey(),
    gate_hash: text().notNull(),
    id: text().notNull(),
    user_id: text().notNull(),
    device: text(),
    created_at: time().notNull(),
    expires_at: time().notNull(),
  },
  (table) => [
    uniqueIndex('sessions_gate').on(table.gate_hash),
    index('sessions_user').on(table.user_id, table.id),
    index('sessions_expiry').on(table.expires_at),
  ],
);
