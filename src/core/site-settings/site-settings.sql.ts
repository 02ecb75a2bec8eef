import { integer, sqliteTable, text } from 'drizzle-orm/sqlite-core';

/** What admins have changed at run time. With no row, the setting of the same name applies. */
export const switches = sqliteTable('switches', { name: text().primaryKey(), value: integer().notNull() });
