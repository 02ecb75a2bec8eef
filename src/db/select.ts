// The one way to read rows. The database returns each row as a JSON object, which takes less CPU to decode than
// separate columns, and is the same form in which a job stores its snapshot of a row.

import type { SQL, SQLWrapper } from 'drizzle-orm';
import { sql } from 'drizzle-orm';
import type { Field, Fields, RowOf, ValueOf } from './fields.ts';
import { parseRow } from './fields.ts';
import type { Statement } from './query.ts';
import { Query } from './query.ts';
import { int, jsonObject } from './sql.ts';

export interface Clauses {
  from?: SQLWrapper;
  where?: SQL;
  groupBy?: SQLWrapper;
  orderBy?: SQLWrapper;
  limit?: number;
}

/** The text of a select, for use as a subquery. */
export const selectSql = (columns: SQLWrapper, { from, where, groupBy, orderBy, limit }: Clauses): SQL =>
  sql.join([
    sql`select ${columns}`,
    from && sql` from ${from}`,
    where && sql` where ${where}`,
    groupBy && sql` group by ${groupBy}`,
    orderBy && sql` order by ${orderBy}`,
    limit === undefined ? undefined : sql` limit ${int(limit)}`,
  ]);

// Without an alias, the database would send the expression's whole text back as the column's name.
const asJsonColumn = (fields: Fields): SQL => sql`${jsonObject(fields)} as json`;

const rowsOf = <F extends Fields>(fields: F, statement: SQL): Query<RowOf<F>[]> =>
  new Query([statement], ([rows = []]) => rows.map((row) => parseRow(fields, JSON.parse(String(row[0])))));

export const selectAll = <F extends Fields>(fields: F, clauses: Clauses = {}): Query<RowOf<F>[]> =>
  rowsOf(fields, selectSql(asJsonColumn(fields), clauses));

export const selectFirst = <F extends Fields>(fields: F, clauses?: Clauses): Query<RowOf<F> | undefined> =>
  selectAll(fields, clauses).map(([row]) => row);

export class MissingRow extends Error {}

/** For a row that the batch's rules or writes guarantee. */
export const selectOne = <F extends Fields>(fields: F, clauses?: Clauses): Query<RowOf<F>> =>
  selectFirst(fields, clauses).map((row) => {
    if (!row) throw new MissingRow('A query that must return a row returned none');
    return row;
  });

export const selectValue = <F extends Field>(value: F): Query<ValueOf<F>> =>
  selectOne({ value }).map((row) => row.value);

/** The rows that an update changed. */
export const returning = <F extends Fields>(update: Statement, fields: F): Query<RowOf<F>[]> =>
  rowsOf(fields, sql`${update.getSQL()} returning ${asJsonColumn(fields)}`);
