import { integer, sqliteTable, text } from 'drizzle-orm/sqlite-core';

/** The settings that admins have changed while the site runs, and a few values of Guestlist's own. */
export const siteSettings = sqliteTable('switches', { name: text().primaryKey(), value: integer().notNull() });
