import { integer, sqliteTable, text } from 'drizzle-orm/sqlite-core';

/** The settings that rules read in SQL, where admins have changed them, and a few values of Guestlist's own. */
export const siteSettings = sqliteTable('switches', { name: text().primaryKey(), value: integer().notNull() });

/** The other settings that admins have changed, such as SITE_NAME. Each value is JSON, and has been parsed already. */
export const settingOverrides = sqliteTable('setting_overrides', {
  name: text().primaryKey(),
  value: text().notNull(),
});

/** The uploaded logo. It has at most one row. */
export const logos = sqliteTable('logos', {
  hash: text().primaryKey(),
  type: text().notNull(),
  base64: text().notNull(),
});
