import type { SQL, SQLWrapper } from 'drizzle-orm';
import { drizzle } from 'drizzle-orm/sqlite-proxy';

/** Builds inserts, updates and deletes. It has no connection: a statement runs only as part of a batch. */
export const db: Pick<ReturnType<typeof drizzle>, 'insert' | 'update' | 'delete'> = drizzle(() => {
  throw new Error('A statement was awaited. Send it in a batch instead.');
});

/** A statement from `db`, or one written out with `sql`. */
export interface Statement extends SQLWrapper {
  shortcut?: Shortcut;
}

/** A shorter piece of SQL that is known to have the same value as another, and is sent wherever that one is used. */
export interface Shortcut {
  for: SQL;
  use: SQL;
}

/** Statements in order. They may nest, and one that does not apply is left as false or undefined. */
export type Statements = Statement | undefined | false | readonly Statements[];

export function flattenStatements(statements: Statements): Statement[] {
  if (!statements) return [];
  return 'getSQL' in statements ? [statements] : statements.flatMap(flattenStatements);
}

/** The rows that one statement returned. */
export type RawRows = ArrayLike<unknown>[];

/** Statements to send, and how to turn their rows into one result. */
export class Query<T> {
  readonly statements: Statement[];
  readonly decode: (results: RawRows[]) => T;

  constructor(statements: Statement[], decode: (results: RawRows[]) => T) {
    this.statements = statements;
    this.decode = decode;
  }

  map<U>(convert: (value: T) => U): Query<U> {
    return new Query(this.statements, (results) => convert(this.decode(results)));
  }
}

export const withShortcut = <T>({ statements, decode }: Query<T>, shortcut: Shortcut | undefined): Query<T> =>
  new Query(
    statements.map((statement) => ({ ...statement, getSQL: () => statement.getSQL(), shortcut })),
    decode,
  );

export const constant = <T>(result: T): Query<T> => new Query([], () => result);

/** Statements that return nothing. */
export const writes = (...statements: Statements[]): Query<void> =>
  new Query(flattenStatements(statements), () => undefined);

/** Several queries as one, in the order given. Its result has each query's result under the same key. */
export function combine<T extends object>(queries: { [Key in keyof T]: Query<T[Key]> }): Query<T> {
  const entries = Object.entries<Query<unknown>>(queries);
  return new Query(
    entries.flatMap(([, query]) => query.statements),
    (results) => {
      const remaining = [...results];
      return Object.fromEntries(
        entries.map(([key, query]) => [key, query.decode(remaining.splice(0, query.statements.length))]),
      ) as T;
    },
  );
}
