import { integer, sqliteTable, text } from 'drizzle-orm/sqlite-core';

/** A few values of Guestlist's own, such as the settings' version. Earlier releases kept four settings here too. */
export const internalValues = sqliteTable('switches', { name: text().primaryKey(), value: integer().notNull() });

/** The settings that admins have changed, such as SITE_NAME. Each value is JSON, and has been parsed already. */
export const settingOverrides = sqliteTable('setting_overrides', {
  name: text().primaryKey(),
  value: text().notNull(),
});
