import { index, sqliteTable, text } from 'drizzle-orm/sqlite-core';

/** Usernames that an app may still know as someone's, though they have been given up. */
export const retiredUsernames = sqliteTable(
  'retired_usernames',
  {
    name_hash: text().primaryKey(),
    /** Its last holder, who may take it back. It is null once their account is erased. */
    user_id: text(),
  },
  (table) => [index('retired_usernames_user').on(table.user_id)],
);
