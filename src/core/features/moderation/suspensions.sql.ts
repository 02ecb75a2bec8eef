import { sql } from 'drizzle-orm';
import { index, primaryKey, sqliteTable, text } from 'drizzle-orm/sqlite-core';

/** Someone is suspended while they have a row here: `root_id` is the root of the suspended branch, or their own id. */
export const suspensions = sqliteTable(
  'suspensions',
  { user_id: text().notNull(), root_id: text().notNull() },
  (table) => [
    primaryKey({ columns: [table.user_id, table.root_id] }),
    index('suspensions_own').on(table.user_id).where(sql`user_id = root_id`),
  ],
);
