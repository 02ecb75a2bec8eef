import { and, SQL, type SQLWrapper, sql } from 'drizzle-orm';
import type { BatchItem } from 'drizzle-orm/batch';
import { drizzle } from 'drizzle-orm/libsql/http';
import { integer } from 'drizzle-orm/sqlite-core';

/** Builds statements. It has no connection: `read` and `change` send them. */
export const db = drizzle.mock();

// The database names an expression's column by its whole text, sends that back, and the client makes a key of it.
const plainSelect = db.select.bind(db);
const briefly = (fields: object) =>
  Object.fromEntries(
    Object.entries(fields).map(([key, field], index) => [key, field instanceof SQL ? field.as(`c${index}`) : field]),
  );
db.select = ((fields?: object) => (fields ? plainSelect(briefly(fields)) : plainSelect())) as typeof db.select;

export type Statement = BatchItem<'sqlite'>;
export type Select<Row> = Statement & PromiseLike<Row[]>;

/** Statements, and how to make one answer of their results. */
export class Query<T> {
  readonly statements: Statement[];
  readonly decode: (results: unknown[]) => T;

  constructor(statements: Statement[], decode: (results: unknown[]) => T) {
    this.statements = statements;
    this.decode = decode;
  }

  map<U>(convert: (value: T) => U): Query<U> {
    return new Query(this.statements, (results) => convert(this.decode(results)));
  }
}

export const constant = <T>(answer: T): Query<T> => new Query([], () => answer);
export const nothing: Query<void> = constant(undefined);
export const writes = (...statements: Statement[]): Query<void> => new Query(statements, () => undefined);
export const rows = <Row>(select: Select<Row>): Query<Row[]> => new Query([select], ([found]) => found as Row[]);
/** The rows of a statement that is written out whole, by their columns' names. */
export const selectAll = <Row>(query: SQL): Query<Row[]> => new Query([db.all(query)], ([found]) => found as Row[]);

export const first = <Row>(select: Select<Row>): Query<Row | undefined> => rows(select).map(([row]) => row);

export class NoRow extends Error {}

/** The one row that the batch's rules or writes have made sure of. */
export const only = <Row>(select: Select<Row>): Query<Row> => first(select).map(mustBe);

export function mustBe<Row>(row: Row | undefined): Row {
  if (row === undefined) throw new NoRow('A query that must have a row had none');
  return row;
}

/** One row of values that come from no table. */
export const values = <Fields extends Record<string, SQL>>(fields: Fields) =>
  only(db.select(fields).from(sql`(select 1)`));

export function gather<T extends object>(queries: { [Key in keyof T]: Query<T[Key]> }): Query<T> {
  const entries = Object.entries<Query<unknown>>(queries);
  return new Query(
    entries.flatMap(([, query]) => query.statements),
    (results) => {
      const left = [...results];
      return Object.fromEntries(
        entries.map(([key, query]) => [key, query.decode(left.splice(0, query.statements.length))]),
      ) as T;
    },
  );
}

export const time = () => integer({ mode: 'timestamp_ms' });
export const flag = () => integer({ mode: 'boolean' });

// Selected expressions. Drizzle drops table names from the outermost template of a selected expression,
// which turns a correlated subquery into a comparison of a column with itself. Wrapping keeps the names.
export const asValue = <T>(expression: SQLWrapper): SQL<T> => sql<T>`${expression}`;
export const asFlag = (expression: SQLWrapper): SQL<boolean> => sql`(${expression}) is true`.mapWith(Boolean);
export const asJson = <T>(expression: SQLWrapper): SQL<T> => sql`${expression}`.mapWith(JSON.parse);
export const asTime = (expression: SQLWrapper): SQL<Date | null> => sql`${expression}`.mapWith((ms) => new Date(ms));

export const all = (...conditions: (SQL | undefined)[]): SQL => and(...conditions) ?? sql`true`;

/** A whole number in the statement's text. A bound number arrives as a float, and divides as one. */
export const int = (value: number): SQL => sql.raw(BigInt(value).toString());

/** Many values as one parameter, for `in`: a statement holds at most 32,766. */
export const listOf = (items: readonly unknown[]): SQL => sql`(select value from json_each(${JSON.stringify(items)}))`;
