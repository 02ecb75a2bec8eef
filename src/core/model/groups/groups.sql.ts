import { index, primaryKey, sqliteTable, text } from 'drizzle-orm/sqlite-core';
import { time } from '../../../db/columns.ts';

export const groups = sqliteTable('groups', { name: text().primaryKey(), created_at: time().notNull() });

export const groupMembers = sqliteTable(
  'group_members',
  { user_id: text().notNull(), group_name: text().notNull() },
  (table) => [
    primaryKey({ columns: [table.user_id, table.group_name] }),
    index('group_members_group').on(table.group_name, table.user_id),
  ],
);
