import { sqliteTable, text } from 'drizzle-orm/sqlite-core';

/** What earlier imports have brought in, so that the same file brings back nobody who has left, and no deleted code. */
export const importKeys = sqliteTable('import_keys', {
  /** A hash of the email, the code, or the id in the system that it came from. */
  key_hash: text().primaryKey(),
  user_id: text(),
});
