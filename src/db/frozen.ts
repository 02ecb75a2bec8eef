// Rows as JSON, made by the database and read back later, with the same fields that select them.
import { Column, type SQL, type SQLWrapper, sql } from 'drizzle-orm';
import type { SelectResultFields } from 'drizzle-orm/query-builders/select.types';

type Fields = Record<string, Column | SQL>;
type Decoder = { mapFromDriverValue(value: unknown): unknown };

export const jsonOf = (fields: Record<string, SQLWrapper>): SQL =>
  sql`json_object(${sql.join(
    Object.entries(fields).map(([key, value]) => sql`${sql.raw(`'${key}'`)}, ${value}`),
    sql`, `,
  )})`;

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
