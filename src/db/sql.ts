// Small pieces of SQL that Drizzle has no function for.

import { and, fillPlaceholders, Param, SQL, type SQLWrapper, StringChunk, sql } from 'drizzle-orm';
import { SQLiteAsyncDialect } from 'drizzle-orm/sqlite-core';

/** Counting stops here, so that a count costs the same however large the table is. */
export const MAX_COUNT = 1000;

export const allOf = (...conditions: (SQL | undefined)[]): SQL => and(...conditions) ?? sql`true`;

/** A whole number in the statement's text. A bound number arrives as a float, and would divide as one. */
export const int = (value: number): SQL => sql.raw(BigInt(value).toString());

/** A list for `in`, as one parameter however long it is. */
export const listOf = (values: string[]): SQL => sql`(select value from json_each(${JSON.stringify(values)}))`;

/** The number of rows in a `from` clause, up to MAX_COUNT. */
export const cappedCount = (from: SQL): SQL<number> =>
  sql`(select count(*) from (select 1 from ${from} limit ${int(MAX_COUNT)}))`;

export const jsonObject = (fields: Record<string, SQLWrapper>): SQL =>
  new SQL([
    new StringChunk('json_object('),
    ...Object.entries(fields).flatMap(([key, value], index) => [
      new StringChunk(`${index ? ', ' : ''}'${key}', `),
      value.getSQL(),
    ]),
    new StringChunk(')'),
  ]);

const dialect = new SQLiteAsyncDialect();

/** The values of a statement's `sql.placeholder`s, by name. */
export type Placeholders = Record<string, string>;

export interface Compiled {
  text: string;
  values: unknown[];
}

export function compile(statement: SQLWrapper, placeholders: Placeholders = {}): Compiled {
  const { sql: text, params } = dialect.sqlToQuery(statement.getSQL());
  return { text, values: fillPlaceholders(params, placeholders) };
}

/**
 * The same SQL as flat text, for a large expression that is built once and sent often. Drizzle otherwise walks
 * every nested fragment for each request. The expression must hold no "?" apart from its parameters.
 */
export function precompile<T>(expression: SQL<T>): SQL<T> {
  const { text, values } = compile(expression);
  return new SQL<T>(
    text
      .split('?')
      .flatMap((part, index) => [new StringChunk(part), ...(index < values.length ? [new Param(values[index])] : [])]),
  );
}
