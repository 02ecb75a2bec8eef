import { integer, sqliteTable, text } from 'drizzle-orm/sqlite-core';

/** A backup stops writes until its lease ends. A restore stops everything until it finishes. */
export const pauses = sqliteTable('pauses', {
  kind: text({ enum: ['backup', 'restore'] }).primaryKey(),
  holder: text().notNull(),
  /** By the database's clock, as the Worker and the operator's machine need not agree. */
  until: integer(),
  /** How many lines of its file a restore has stored. */
  progress: integer(),
});
