import { index, sqliteTable, text } from 'drizzle-orm/sqlite-core';
import { time } from '../../../db/columns.ts';

/**
 * The first half of something that takes two requests. Each is for one purpose, and is deleted when it is used. A
 * "use passkey" challenge is signed instead, and is stored only once it is used, to prevent a replay.
 */
export const challenges = sqliteTable(
  'challenges',
  {
    token_hash: text().primaryKey(),
    purpose: text({ enum: ['second factor', 'use passkey', 'add passkey', 'join with passkey', 'add totp'] }).notNull(),
    /** The only account that it works for. For joining, it is the id that the account will have. */
    user_id: text(),
    /** For a second factor, how the login began. For TOTP, the encrypted secret. */
    data: text(),
    expires_at: time().notNull(),
  },
  (table) => [index('challenges_user').on(table.user_id), index('challenges_expiry').on(table.expires_at)],
);
