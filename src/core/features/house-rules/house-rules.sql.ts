import { sql } from 'drizzle-orm';
import { index, sqliteTable, text } from 'drizzle-orm/sqlite-core';
import { time } from '../../../db/columns.ts';

/** Each text of the rules that was saved in the console or accepted by someone. */
export const ruleVersions = sqliteTable(
  'rule_versions',
  {
    version: text().primaryKey(),
    text: text().notNull(),
    created_at: time().notNull(),
    /** When an admin asked everyone to accept it. */
    asked_at: time(),
  },
  (table) => [index('rule_versions_asked').on(table.asked_at).where(sql`asked_at is not null`)],
);
