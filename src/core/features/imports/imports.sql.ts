import { index, sqliteTable, text } from 'drizzle-orm/sqlite-core';

/** What earlier imports have brought in, so that the same file brings back nobody who has left, and no deleted code. */
export const importKeys = sqliteTable(
  'import_keys',
  {
    /** A hash of the email, the code, or the id in the system that it came from. */
    key_hash: text().primaryKey(),
    /** Null for a code, and once the account is erased. */
    user_id: text(),
  },
  (table) => [index('import_keys_user').on(table.user_id)],
);
