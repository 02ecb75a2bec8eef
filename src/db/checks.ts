import type { SQL, SQLWrapper } from 'drizzle-orm';
import { sql } from 'drizzle-orm';
import type { Statement } from './query.ts';

/** A statement that is expected to break a constraint sometimes. That stops its batch and rolls it back. */
export interface Check extends SQLWrapper {
  /** What the batch then throws. */
  error(): Error | Promise<Error>;
  /** Writes that are then committed in place of the batch, in the same transaction. */
  writesOnFailure: Statement[];
}

export const isCheck = (statement: Statement): statement is Check => 'writesOnFailure' in statement;

export const onConflict = (statement: Statement, error: Check['error'], writesOnFailure: Statement[] = []): Check => ({
  getSQL: () => statement.getSQL(),
  error,
  writesOnFailure,
});

/** Stops the batch unless the condition is true. Null counts as false. */
export const abortUnless = (condition: SQL, error: Check['error'], writesOnFailure?: Statement[]): Check =>
  onConflict(sql`insert into refusals select 1 where (${condition}) is not true`, error, writesOnFailure);
