import type { SQL } from 'drizzle-orm';
import { sql } from 'drizzle-orm';
import type { SQLiteTable } from 'drizzle-orm/sqlite-core';
import type { Statement } from './query.ts';
import { db } from './query.ts';
import { int } from './sql.ts';

/** Keeps the write lock short. What is left over waits for the next run. */
export const MAX_PRUNED_ROWS = 2000;

/** A condition that matches at most MAX_PRUNED_ROWS of the rows that `where` does. */
export const isInPruningBatch = (table: SQLiteTable, where: SQL | undefined): SQL =>
  sql`rowid in (select rowid from ${table} where ${where} limit ${int(MAX_PRUNED_ROWS)})`;

export const deleteSome = (table: SQLiteTable, where: SQL | undefined): Statement =>
  db.delete(table).where(isInPruningBatch(table, where));
