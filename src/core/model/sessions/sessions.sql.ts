import { index, sqliteTable, text, uniqueIndex } from 'drizzle-orm/sqlite-core';
import { time } from '../../../db/columns.ts';

/** How someone authenticated. A `passkey` has verified its user, and a `security key` has only been touched. */
export type Method = 'password' | 'discord' | 'passkey' | 'security key' | 'totp' | 'recovery code';

/** A login's methods are followed by `synced key` if its passkey can be synced. That is no factor of its own. */
export type RecordedMethod = Method | 'synced key';

export const sessions = sqliteTable(
  'sessions',
  {
    token_hash: text().primaryKey(),
    gate_hash: text().notNull(),
    id: text().notNull(),
    user_id: text().notNull(),
    device: text(),
    /** How they logged in. This and the next are null for a session from before they were recorded. */
    methods: text({ mode: 'json' }).$type<RecordedMethod[]>(),
    /** When they last logged in, added a factor or reauthenticated. */
    authenticated_at: time(),
    /** It is recorded only while SESSION_IDLE_TIMEOUT is set. */
    last_used_at: time(),
    created_at: time().notNull(),
    expires_at: time().notNull(),
  },
  (table) => [
    uniqueIndex('sessions_gate').on(table.gate_hash),
    index('sessions_user').on(table.user_id, table.id),
    index('sessions_expiry').on(table.expires_at),
  ],
);
