// Turso's size limits, as measured on sqld 0.24. Without them, a request could work locally and fail in production.
import type Database from 'libsql';

/** The largest value, and the largest stored row. */
const MAX_VALUE_BYTES = 5_000_000;
/** The largest result of one statement, or of one whole batch. */
const MAX_RESPONSE_BYTES = 10_000_000;

export const TOO_BIG = 'string or blob too big';

export const protocolError = (code: string, message: string): Error => Object.assign(new Error(message), { code });

export const isTooBig = (value: unknown): boolean =>
  value !== null && ['string', 'object'].includes(typeof value) && byteLength(value) > MAX_VALUE_BYTES;

const byteLength = (value: unknown): number => Buffer.byteLength(value as string | ArrayBuffer);

/** What sqld counts for a value: its bytes before escaping, and the JSON around them. A blob has only its bytes. */
function sizeInResponse(value: unknown): number {
  if (value === null) return '{"type":"null"}'.length;
  if (typeof value === 'string') return '{"type":"text","value":""}'.length + byteLength(value);
  if (typeof value === 'bigint') return `{"type":"integer","value":"${value}"}`.length;
  if (typeof value === 'number') return `{"type":"float","value":"${value}}`.length;
  return byteLength(value);
}

export type CountResult = (cols: { name: string; decltype: string | null }[], rows: unknown[][]) => void;

/** Adds up the results of one request, and throws when a value or the total is too large. */
export function limitResponse(): CountResult {
  let total = 0;
  const add = (bytes: number): void => {
    total += bytes;
    if (total > MAX_RESPONSE_BYTES) throw protocolError('RESPONSE_TOO_LARGE', 'Response is too large');
  };
  return (cols, rows) => {
    for (const { name, decltype } of cols) add(byteLength(`{"name":"${name}","decltype":"${decltype}"}`));
    for (const row of rows) {
      if (row.some(isTooBig)) throw protocolError('SQLITE_TOOBIG', TOO_BIG);
      for (const value of row) add(sizeInResponse(value));
    }
  };
}

const quoted = (name: string): string => `"${name.replaceAll('"', '""')}"`;

/**
 * Rejects a row that is too large. The driver can't lower SQLite's own limit, so triggers do it. They are
 * temporary: they belong to this connection, and are not in the file.
 */
export function limitRows(database: Database.Database) {
  const firstColumn = (sql: string, ...args: string[]): string[] =>
    (database.prepare(sql).raw().all(args) as unknown[][]).map(([value]) => String(value));
  const versionQuery = database.prepare('pragma schema_version').raw();
  let appliedSchemaVersion: string | undefined;

  /** A column can't be dropped while a trigger names it, so call this before changing the schema. */
  function remove(): void {
    for (const name of firstColumn("select name from sqlite_temp_master where type = 'trigger'"))
      database.exec(`drop trigger temp.${quoted(name)}`);
    appliedSchemaVersion = undefined;
  }

  /** Recreates the triggers if the schema has changed. */
  function apply(): void {
    const version = String(versionQuery.all([]));
    if (version === appliedSchemaVersion) return;
    remove();
    for (const table of firstColumn(
      "select name from sqlite_master where type = 'table' and name not glob 'sqlite_*'",
    )) {
      const sizes = firstColumn('select name from pragma_table_info(?)', table).map(
        (name) => `ifnull(octet_length(new.${quoted(name)}), 0)`,
      );
      for (const operation of ['insert', 'update'])
        database.exec(`create temp trigger ${quoted(`limit ${operation} ${table}`)} before ${operation} on main.${quoted(table)}
          when ${sizes.join(' + ')} > ${MAX_VALUE_BYTES} begin select raise(abort, '${TOO_BIG}'); end`);
    }
    appliedSchemaVersion = version;
  }

  return { apply, remove };
}
