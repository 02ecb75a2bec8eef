import { index, sqliteTable, text, uniqueIndex } from 'drizzle-orm/sqlite-core';
import { flag, time } from '../../../db/columns.ts';

/** A revoked key keeps its row, so that the audit log can still name it. */
export const apiKeys = sqliteTable(
  'api_keys',
  {
    id: text().primaryKey(),
    name: text().notNull(),
    key_hash: text().notNull(),
    read_only: flag().notNull(),
    created_by_id: text(),
    created_at: time().notNull(),
    expires_at: time(),
    /** The start of the hour in which it last made a request that succeeded. */
    last_used_at: time(),
    revoked_at: time(),
  },
  (table) => [uniqueIndex('api_keys_hash').on(table.key_hash), index('api_keys_creator').on(table.created_by_id)],
);
