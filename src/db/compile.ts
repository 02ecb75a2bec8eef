// Turns a statement into text and parameters. Drizzle's dialect can do the same, but takes several times the CPU for
// our deeply nested rules, and sends a repeated value again each time that it is used.

import { Column, getTableName, isSQLWrapper, Name, Param, Placeholder, SQL, StringChunk, Table } from 'drizzle-orm';
import type { Statement } from './query.ts';

/** The values of a statement's `sql.placeholder`s, by name. */
export type Placeholders = Record<string, string>;

export interface Compiled {
  text: string;
  values: unknown[];
}

export function compile(statement: Statement, placeholders: Placeholders = {}): Compiled {
  const positions = new Map<unknown, number>();

  /** Text and numbers are always sent as parameters, and never written into the statement. */
  function parameter(value: unknown): string {
    if (value === null) return 'null';
    if (positions.has(value)) return `?${positions.get(value)}`;
    positions.set(value, positions.size + 1);
    return '?';
  }

  function textOf(chunk: unknown): string {
    if (chunk === undefined) return '';
    if (chunk === statement.shortcut?.for) return textOf(statement.shortcut?.use);
    if (chunk instanceof StringChunk) return chunk.value.join('');
    if (chunk instanceof SQL) return chunk.queryChunks.reduce<string>((text, each) => text + textOf(each), '');
    // A test checks that no table or column has a name that needs quotes.
    if (chunk instanceof Column) return `${getTableName(chunk.table)}.${chunk.name}`;
    if (chunk instanceof Table) return getTableName(chunk);
    if (chunk instanceof Name) return `"${chunk.value.replaceAll('"', '""')}"`;
    if (chunk instanceof Placeholder) {
      if (!(chunk.name in placeholders)) throw new Error(`The placeholder ${chunk.name} has no value`);
      return parameter(placeholders[chunk.name]);
    }
    if (chunk instanceof Param) {
      if (chunk.value instanceof Placeholder) return textOf(chunk.value);
      return parameter(chunk.value === null ? null : chunk.encoder.mapToDriverValue(chunk.value));
    }
    if (Array.isArray(chunk)) return `(${chunk.map(textOf).join(', ')})`;
    return isSQLWrapper(chunk) ? `(${textOf(chunk.getSQL())})` : parameter(chunk);
  }

  return { text: textOf(statement.getSQL()), values: [...positions.keys()] };
}
