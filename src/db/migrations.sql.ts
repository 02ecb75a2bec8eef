import { sqliteTable, text } from 'drizzle-orm/sqlite-core';
import { time } from './columns.ts';

/** Each migration records itself here, in its own batch. */
export const migrations = sqliteTable('migrations', { name: text().primaryKey(), applied_at: time().notNull() });
