import { eq, sql } from 'drizzle-orm';
import { chunks } from '../../chunks.ts';
import type { Connection } from '../../db/connection.ts';
import { migrations } from '../../db/migrations.sql.ts';
import { migrationState } from '../../db/migrations.ts';
import { pauses } from '../../db/pauses.sql.ts';
import { db, writes } from '../../db/query.ts';
import { selectFirst } from '../../db/select.ts';
import { CliError } from '../command.ts';
import { migrate, missingMigrations, readMigration } from '../migrate.ts';
import { printLine } from '../terminal.ts';
import { mustBeEmpty, NOT_EMPTY } from './emptiness.ts';
import { type BackupSummary, readLines } from './file.ts';
import { failUnless, identifiers, listTables } from './tables.ts';

const selectRestoreProgress = selectFirst(
  { holder: pauses.holder, progress: pauses.progress },
  { from: pauses, where: eq(pauses.kind, 'restore') },
);

/** In one batch, checks that the database is empty, creates the backup's tables and takes the site offline. */
async function beginRestore(connection: Connection, { header, digest }: BackupSummary): Promise<void> {
  const tables = Object.keys(await listTables(connection));
  if (tables.length && !tables.includes('migrations')) throw new CliError(NOT_EMPTY);
  const start = writes(
    mustBeEmpty(tables),
    ...tables.map((table) => sql`drop table ${identifiers(table)}`),
    ...header.migrations.flatMap(({ name, applied_at }) => [
      ...readMigration(name),
      db.insert(migrations).values({ name, applied_at: new Date(applied_at) }),
    ]),
    db.insert(pauses).values({ kind: 'restore', holder: digest, progress: 0 }),
  );
  await connection.runIgnoringPauses(start).catch(async (error) => {
    // If the response was lost, the batch is retried, and the retry fails because the first attempt succeeded.
    if ((await migrationState(connection)).isRestoring) return;
    throw error;
  });
}

/** Turso takes no value over 5 MB, and a backup of a local database by an earlier release can have a larger page. */
function splitLargePage(line: string): string[] {
  if (Buffer.byteLength(line) < 4_000_000) return [line];
  const { rows } = JSON.parse(line) as { rows: unknown[] };
  if (rows.length < 2) return [line];
  return chunks(rows, Math.ceil(rows.length / 2)).flatMap((half) => splitLargePage(JSON.stringify({ rows: half })));
}

/** Starts or resumes a restore. Each page is inserted in the same batch as the progress counter, so never twice. */
export async function restoreBackup(
  connection: Connection,
  file: string,
  backup: BackupSummary,
  onPage: (done: number) => void,
): Promise<void> {
  await missingMigrations(connection, { restoring: true });
  if (!(await migrationState(connection)).isRestoring) await beginRestore(connection, backup);
  async function pagesStored(): Promise<number> {
    const restore = await connection.runIgnoringPauses(selectRestoreProgress);
    if (restore && restore.holder !== backup.digest)
      throw new CliError(
        'The database contains a partial restore of a different backup. Finish that restore, or use a new database.',
      );
    return restore?.progress ?? backup.pages;
  }

  let [stored, page] = [await pagesStored(), -1];
  if (stored) printLine(`Resuming after page ${stored} of ${backup.pages}.`);
  for await (const line of readLines(file)) {
    if (++page <= stored || page > backup.pages) continue;
    const { table } = JSON.parse(line);
    const columns = backup.header.tables[table] ?? [];
    const values = sql.raw(columns.map((_, index) => `value ->> ${index}`).join(', '));
    const insertPage = writes(
      failUnless(
        sql`exists (select 1 from pauses where holder = ${backup.digest} and progress = ${page - 1})`,
        'Another process changed the progress of this restore. Run the restore again.',
      ),
      db.update(pauses).set({ progress: page }),
      splitLargePage(line).map(
        (part) =>
          sql`insert into ${identifiers(table)} (${identifiers(...columns)}) select ${values} from json_each(${part}, '$.rows')`,
      ),
    );
    await connection.runIgnoringPauses(insertPage).catch(async (error) => {
      stored = await pagesStored();
      if (stored < page) throw error;
    });
    onPage(page);
  }
  await migrate(connection, { restoring: true });
  await connection.runIgnoringPauses(writes(db.delete(pauses)));
}
