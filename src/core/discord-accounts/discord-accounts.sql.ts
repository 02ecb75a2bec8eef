import { sqliteTable, text } from 'drizzle-orm/sqlite-core';
import { time } from '../../db/query.ts';

/** The server invite that was minted for someone who has not linked yet. */
export const serverInvites = sqliteTable('server_invites', {
  user_id: text().primaryKey(),
  code: text().notNull(),
  expires_at: time().notNull(),
});

/** Where an application was shown to staff. */
export const cards = sqliteTable('cards', {
  user_id: text().primaryKey(),
  channel_id: text().notNull(),
  message_id: text().notNull(),
});
