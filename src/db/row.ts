import type { SQL, SQLWrapper } from 'drizzle-orm';
import { sql } from 'drizzle-orm';
import type { SQLiteTable, SQLiteUpdateSetSource } from 'drizzle-orm/sqlite-core';
import type { Statement } from './query.ts';
import { db } from './query.ts';

/**
 * One row that a batch is about, such as "the invite with this code". It has not been read: each member is SQL
 * that finds the row when the batch runs, so a rule over it cannot be stale.
 */
export interface Row<Table extends SQLiteTable> {
  /** The `from` and `where` clauses that select it. */
  from: Table;
  where: SQL;
  exists: SQL;
  /** The value of an expression over its columns. It is null if there is no such row. */
  get(expression: SQLWrapper): SQL;
  /** Whether it exists and its columns meet a condition. It is never null. */
  matches(condition: SQL): SQL;
  /** With a condition, it updates the row only if that holds. */
  update(values: SQLiteUpdateSetSource<Table>, condition?: SQL): Statement;
  delete(): Statement;
}

export const rowWhere = <Table extends SQLiteTable>(table: Table, where: SQL): Row<Table> => ({
  from: table,
  where,
  exists: sql`exists (select 1 from ${table} where ${where})`,
  get: (expression) => sql`(select ${expression} from ${table} where ${where})`,
  matches: (condition) => sql`exists (select 1 from ${table} where ${where} and (${condition}))`,
  update: (values, condition) =>
    db
      .update(table)
      .set(values)
      .where(condition ? sql`${where} and (${condition})` : where),
  delete: () => db.delete(table).where(where),
});
