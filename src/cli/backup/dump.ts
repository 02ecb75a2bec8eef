import { sql } from 'drizzle-orm';
import { selectSecretKeyFingerprint } from '../../core/features/site-settings/secret-key.ts';
import type { Connection } from '../../db/connection.ts';
import { adaptivePageSize } from '../../db/large-results.ts';
import { combine, Query } from '../../db/query.ts';
import { selectAll } from '../../db/select.ts';
import { int } from '../../db/sql.ts';
import { CliError } from '../command.ts';
import { type BackupHeader, FORMAT, pageLine, VERSION } from './file.ts';
import type { WritePause } from './pause.ts';
import { identifiers, listTables } from './tables.ts';

const ROWS_PER_PAGE = 1000;

/** Selects a page of rows as JSON text. It is written to the file unparsed, so that JavaScript cannot alter a value. */
const selectRowsAfter = (table: string, columns: string[], afterRowId: number, size: number) =>
  new Query(
    [
      sql`select json_group_array(json_array(${identifiers(...columns)})) as rows, count(*) as count, max(source_rowid) as last_rowid
        from (select rowid as source_rowid, * from ${identifiers(table)} where rowid > ${afterRowId} order by rowid limit ${int(size)})`,
    ],
    ([rows]) => ({
      rows: String(rows?.[0]?.[0]),
      count: Number(rows?.[0]?.[1]),
      lastRowId: Number(rows?.[0]?.[2]),
      size,
    }),
  );

/** Yields the lines of a backup file. `onProgress` receives the number of rows read so far. */
export async function* dumpDatabase(
  connection: Connection,
  pause: WritePause,
  localKeyFingerprint: number | undefined,
  onProgress: (rows: number) => void,
): AsyncGenerator<string> {
  const selectMigrations = selectAll(
    { name: sql<string>`name`, applied_at: sql<number>`applied_at` },
    { from: sql`migrations`, orderBy: sql`name` },
  );
  const { migrations, storedKeyFingerprint } = await pause.renewAndRun(
    combine({ migrations: selectMigrations, storedKeyFingerprint: selectSecretKeyFingerprint() }),
  );
  const { pauses: _, migrations: __, ...tables } = await listTables(connection);
  const created_at = new Date().toISOString();
  const header: BackupHeader = {
    format: FORMAT,
    version: VERSION,
    created_at,
    key_mark: storedKeyFingerprint ?? localKeyFingerprint,
    migrations,
    tables,
  };
  yield `${JSON.stringify(header)}\n`;

  let total = 0;
  for (const [table, columns] of Object.entries(tables)) {
    const fetchPage = adaptivePageSize(ROWS_PER_PAGE);
    for (let [afterRowId, hasMore] = [0, true]; hasMore; ) {
      const page = await fetchPage((size) => pause.renewAndRun(selectRowsAfter(table, columns, afterRowId, size)));
      [afterRowId, hasMore, total] = [page.lastRowId, page.count === page.size, total + page.count];
      if (page.count) yield pageLine(table, page.rows);
      onProgress(total);
    }
  }
  if ((await pause.renewAndRun(selectMigrations)).length !== migrations.length)
    throw new CliError('The database was migrated during the backup. Run the backup again.');
  yield `${JSON.stringify({ end: { rows: total } })}\n`;
}
