import { index, sqliteTable, text } from 'drizzle-orm/sqlite-core';
import { time } from '../../../db/columns.ts';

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

/**
 * Discord accounts that were unlinked on a site with referrals. Sanctions and erasure still reach them, so unlinking
 * escapes neither. A row ends when its Discord account is linked again.
 */
export const pastDiscordLinks = sqliteTable(
  'past_discord_links',
  {
    discord_key: text().primaryKey(),
    user_id: text().notNull(),
    /** It is null once the account is erased. Such a row is kept only if the account was barred from inviting. */
    discord_id: text(),
  },
  (table) => [index('past_discord_links_user').on(table.user_id), index('past_discord_links_id').on(table.discord_id)],
);
