import { Param, SQL, StringChunk } from 'drizzle-orm';
import { SQLiteAsyncDialect } from 'drizzle-orm/sqlite-core';

const dialect = new SQLiteAsyncDialect();

/** The same SQL, as text that needs no walking. It must hold no "?" but those of its parameters. */
export function precompile<T>(expression: SQL<T>): SQL<T> {
  const { sql: text, params } = dialect.sqlToQuery(expression);
  const chunks = text
    .split('?')
    .flatMap((part, index) => [new StringChunk(part), ...(index < params.length ? [new Param(params[index])] : [])]);
  return new SQL<T>(chunks).mapWith(Reflect.get(expression, 'decoder')) as SQL<T>;
}
