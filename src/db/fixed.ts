// Drizzle walks a statement's every fragment for each request, which costs more than the database's own work.
import { Param, SQL, StringChunk } from 'drizzle-orm';
import { SQLiteAsyncDialect } from 'drizzle-orm/sqlite-core';

const dialect = new SQLiteAsyncDialect();

/** The same SQL, as text that needs no walking. It must hold no "?" but those of its parameters. */
export function flat<T>(expression: SQL<T>): SQL<T> {
  const { sql: text, params } = dialect.sqlToQuery(expression);
  const chunks = text
    .split('?')
    .flatMap((part, index) => [new StringChunk(part), ...(index < params.length ? [new Param(params[index])] : [])]);
  return new SQL<T>(chunks).mapWith(Reflect.get(expression, 'decoder')) as SQL<T>;
}

/** Builds something once for each site's settings, which is all that it is given. */
export function perSettings<Settings extends object, T>(
  build: (site: { settings: Settings }) => T,
): (site: { settings: Settings }) => T {
  const built = new WeakMap<Settings, T>();
  return ({ settings }) => built.get(settings) ?? (built.set(settings, build({ settings })).get(settings) as T);
}
