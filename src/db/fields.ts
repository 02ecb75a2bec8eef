// The values that a select can ask for, and how each is decoded.

import { Column, type GetColumnData, type SQL, type SQLWrapper, sql } from 'drizzle-orm';

/** An expression whose value needs converting, as SQLite has no booleans, dates or objects. */
export interface DecodedField<T> extends SQLWrapper {
  decode(value: unknown): T;
}

/** A column, a decoded expression, or an expression that gives plain text or a number. */
export type Field = Column | DecodedField<unknown> | SQL;
export type Fields = Record<string, Field>;

export type ValueOf<F> = F extends Column
  ? GetColumnData<F>
  : F extends DecodedField<infer T>
    ? T
    : F extends SQL<infer T>
      ? T
      : never;

export type RowOf<F extends Fields> = { [Name in keyof F]: ValueOf<F[Name]> };

const decoded = <T>(expression: SQL, decode: (value: unknown) => T): DecodedField<T> => ({
  getSQL: () => expression,
  decode,
});

/** Text or a number, with the type that the query guarantees. */
export const asValue = <T>(expression: SQLWrapper): SQL<T> => sql<T>`${expression}`;

export const asBoolean = (condition: SQLWrapper): DecodedField<boolean> =>
  decoded(sql`(${condition}) is true`, Boolean);

export const asDate = (milliseconds: SQL): DecodedField<Date | null> =>
  decoded(milliseconds, (value) => new Date(Number(value)));

/** SQLite nests JSON in a row as JSON or as text, depending on the subqueries that it came through. */
export const asJson = <T>(json: SQL): DecodedField<T> =>
  decoded(json, (value) => (typeof value === 'string' ? JSON.parse(value) : value));

/** A row as `jsonObject(fields)` wrote it. */
export type JsonRow = Record<string, unknown>;

export function parseRow<F extends Fields>(fields: F, json: JsonRow): RowOf<F> {
  const row: JsonRow = {};
  for (const [name, field] of Object.entries(fields)) {
    const value = json[name] ?? null;
    if (value === null) row[name] = null;
    else if (field instanceof Column) row[name] = field.mapFromDriverValue(value);
    else row[name] = 'decode' in field ? field.decode(value) : value;
  }
  return row as RowOf<F>;
}
