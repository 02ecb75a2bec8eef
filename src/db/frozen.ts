// Rows as JSON, made by the database and read back later, with the same fields that select them.

import { Column, SQL, type SQLWrapper, StringChunk, sql } from 'drizzle-orm';
import type { SelectResultFields } from 'drizzle-orm/query-builders/select.types';
import { type Query, selectAll } from './query.ts';

type Fields = Record<string, Column | SQL>;
type Decoder = { mapFromDriverValue(value: unknown): unknown };

export const jsonOf = (fields: Record<string, SQLWrapper>): SQL =>
  new SQL([
    new StringChunk('json_object('),
    ...Object.entries(fields).flatMap(([key, value], index) => [
      new StringChunk(`${index ? ', ' : ''}'${key}', `),
      value,
    ]),
    new StringChunk(')'),
  ]);

export type Frozen = Record<string, unknown>;

/** The row that a select of these fields would have given. */
export function thaw<Selection extends Fields>(fields: Selection, frozen: Frozen): SelectResultFields<Selection> {
  const decoded = Object.entries(fields).map(([key, field]) => {
    const value = frozen[key] ?? null;
    const decoder: Decoder = field instanceof Column ? field : Reflect.get(field, 'decoder');
    return [
      key,
      value === null ? null : decoder.mapFromDriverValue(typeof value === 'object' ? JSON.stringify(value) : value),
    ];
  });
  return Object.fromEntries(decoded);
}

/** The first row of `rest`, as one column of JSON. For the busiest selects: it costs a fraction of Drizzle's builder and mapper. */
export const firstAsJson = <Selection extends Fields>(
  fields: Selection,
  rest: SQL,
  json: SQL = jsonOf(fields),
): Query<SelectResultFields<Selection> | undefined> =>
  selectAll<{ json: string }>(sql`select ${json} as json ${rest}`).map(
    ([row]) => row && thaw(fields, JSON.parse(row.json)),
  );
