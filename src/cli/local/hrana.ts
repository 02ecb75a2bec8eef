// Implements the part of Hrana 2, libSQL's protocol, that the Worker sends through @libsql/hrana-client. It lets
// `npm start` use embedded libSQL, which also works where Turso's server, sqld, has no binary. The tests run on sqld
// where it is available.
import type Database from 'libsql';
import { type OpenMode, openFile } from './database-file.ts';
import { type CountResult, isTooBig, limitResponse, limitRows, protocolError, TOO_BIG } from './limits.ts';

type Value =
  | { type: 'null' }
  | { type: 'integer' | 'text'; value: string }
  | { type: 'float'; value: number }
  | { type: 'blob'; base64: string };
type Sql = { sql?: string; sql_id?: number };
type Stmt = Sql & { args?: Value[] };
type Condition =
  | { type: 'ok' | 'error'; step: number }
  | { type: 'not'; cond: Condition }
  | { type: 'and' | 'or'; conds: Condition[] };
export type PipelineRequest =
  | { type: 'execute'; stmt: Stmt }
  | { type: 'batch'; batch: { steps: { condition?: Condition; stmt: Stmt }[] } }
  | { type: 'store_sql'; sql_id: number; sql: string }
  | { type: 'close_sql' | 'close' };

const MAX_PREPARED_STATEMENTS = 500;

function decode(value: Value): unknown {
  if (value.type === 'null') return null;
  if (value.type === 'blob') return Buffer.from(value.base64, 'base64');
  return value.type === 'integer' ? BigInt(value.value) : value.value;
}

function encode(value: unknown): Value {
  if (value === null) return { type: 'null' };
  if (typeof value === 'bigint') return { type: 'integer', value: String(value) };
  if (typeof value === 'number') return { type: 'float', value };
  if (typeof value === 'string') return { type: 'text', value };
  return { type: 'blob', base64: Buffer.from(value as ArrayBuffer).toString('base64') };
}

function toHranaError(error: unknown): { message: string; code: string } {
  const { message, code = '' } = error as { message: string; code?: string };
  if (code === 'ARGS_INVALID' || code === 'RESPONSE_TOO_LARGE') return { message, code };
  if (message === TOO_BIG) return { message, code: 'SQLITE_TOOBIG' };
  // Turso does not send extended error codes, and reports the generic SQLITE_ERROR as SQLITE_UNKNOWN.
  return { message, code: /^SQLITE_(?!ERROR)[A-Z]+/.exec(code)?.[0] ?? 'SQLITE_UNKNOWN' };
}

/** Opens a database file. Each pipeline finishes before the next starts, so interactive transactions are unsupported. */
export function openEngine(file: string, mode: OpenMode = 'live') {
  const database = openFile(file, mode);
  const rowLimit = limitRows(database);
  const prepared = new Map<
    string,
    { statement: Database.Statement; cols: { name: string; decltype: string | null }[] }
  >();

  function prepare(sql: string) {
    const cached = prepared.get(sql);
    if (cached) return cached;
    // A schema change clears the cache, because it can change the columns of a prepared "select *".
    if (prepared.size >= MAX_PREPARED_STATEMENTS || /^\s*(alter|drop)\b/i.test(sql)) prepared.clear();
    const statement = database.prepare(sql);
    const cols = statement.columns().map(({ name, type }) => ({ name, decltype: type }));
    if (cols.length) statement.raw();
    prepared.set(sql, { statement, cols });
    return { statement, cols };
  }

  function execute(sql: string, args: unknown[], countResult: CountResult) {
    if (args.some(isTooBig)) throw protocolError('ARGS_INVALID', `Arguments do not match SQL parameters: ${TOO_BIG}`);
    // A snapshot is one long transaction, which its batches must not end.
    if (mode === 'snapshot' && /^(begin|commit|rollback)$/.test(sql))
      return { cols: [], rows: [], affected_row_count: 0, last_insert_rowid: null };
    if (/^\s*(alter|drop)\b/i.test(sql)) rowLimit.remove();
    try {
      const { statement, cols } = prepare(sql);
      const rows = cols.length ? (statement.all(args) as unknown[][]) : [];
      countResult(cols, rows);
      const returned = /^\s*(insert|update|delete)/i.test(sql) ? rows.length : 0;
      const affected_row_count = cols.length ? returned : statement.run(args).changes;
      return { cols, rows: rows.map((row) => row.map(encode)), affected_row_count, last_insert_rowid: null };
    } catch (error) {
      prepared.delete(sql);
      throw error;
    }
  }

  function pipeline(requests: PipelineRequest[]): unknown[] {
    const storedSql = new Map<number | undefined, string>();
    const run = ({ sql, sql_id, args = [] }: Stmt, countResult = limitResponse()) =>
      execute(sql ?? storedSql.get(sql_id) ?? '', args.map(decode), countResult);
    if (mode === 'live') rowLimit.apply();

    function batch(steps: { condition?: Condition; stmt: Stmt }[]) {
      const [step_results, step_errors]: [unknown[], unknown[]] = [steps.map(() => null), steps.map(() => null)];
      const countResult = limitResponse();
      const evaluate = (condition: Condition): boolean => {
        if ('step' in condition) return (condition.type === 'ok' ? step_results : step_errors)[condition.step] !== null;
        if ('cond' in condition) return !evaluate(condition.cond);
        return condition.type === 'and' ? condition.conds.every(evaluate) : condition.conds.some(evaluate);
      };
      for (const [index, { condition, stmt }] of steps.entries()) {
        try {
          if (!condition || evaluate(condition)) step_results[index] = run(stmt, countResult);
        } catch (error) {
          const failure = toHranaError(error);
          // Unlike other errors, this one fails the whole batch, and no later step runs.
          if (failure.code === 'RESPONSE_TOO_LARGE') throw error;
          step_errors[index] = failure;
        }
      }
      return { step_results, step_errors };
    }

    const results = requests.map((request) => {
      try {
        if (request.type === 'store_sql') storedSql.set(request.sql_id, request.sql);
        const result =
          request.type === 'execute'
            ? run(request.stmt)
            : request.type === 'batch'
              ? batch(request.batch.steps)
              : undefined;
        return { type: 'ok', response: { type: request.type, result } };
      } catch (error) {
        return { type: 'error', error: toHranaError(error) };
      }
    });
    if (mode === 'live' && database.inTransaction) database.exec('rollback');
    return results;
  }

  return { database, pipeline };
}
