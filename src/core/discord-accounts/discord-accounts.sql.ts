import { index, sqliteTable, text } from 'drizzle-orm/sqlite-core';
import { time } from '../../db/columns.ts';

/** The server invite that was created for someone who has not linked Discord yet. */
export const serverInvites = sqliteTable('server_invites', {
  user_id: text().primaryKey(),
  code: text().notNull(),
  expires_at: time().notNull(),
});

/** The Discord message that shows an application to staff. */
export const cards = sqliteTable('cards', {
  user_id: text().primaryKey(),
  channel_id: text().notNull(),
  message_id: text().notNull(),
});

/** The channel for direct messages to someone, by the keyed hash of their Discord id. */
export const directChannels = sqliteTable(
  'direct_channels',
  { discord_key: text().primaryKey(), channel_id: text().notNull(), expires_at: time().notNull() },
  (table) => [index('direct_channels_expiry').on(table.expires_at)],
);
