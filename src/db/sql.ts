// Small pieces of SQL that Drizzle has no function for.

import { and, SQL, type SQLWrapper, StringChunk, sql } from 'drizzle-orm';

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
