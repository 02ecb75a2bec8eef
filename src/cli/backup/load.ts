import { eq, sql } from 'drizzle-orm';
import type { Connection } from '../../db/connection.ts';
import { migrations } from '../../db/migrations.sql.ts';
import { migrationState } from '../../db/migrations.ts';
import { pauses } from '../../db/pauses.sql.ts';
import { db, writes } from '../../db/query.ts';
import { selectFirst } from '../../db/select.ts';
import { CliError } from '../command.ts';
import { migrate, missingMigrations, readMigration } from '../migrate.ts';
import { printLine } from '../terminal.ts';
import { type Inspected, linesOf } from './file.ts';
import { mustHold, quoted, tablesOf } from './tables.ts';

/** What a Worker writes by itself, before anyone has come. */
const HOUSEKEEPING = ['migrations', 'pauses', 'switches', 'attempts', 'requests', 'jobs', 'daily_totals'];

const NOT_EMPTY = 'The database is not empty. Restore into a new one.';

const selectRestore = selectFirst(
  { holder: pauses.holder, progress: pauses.progress },
  { from: pauses, where: eq(pauses.kind, 'restore') },
);

/** In one batch: makes sure that the database is empty, gives it the backup's tables, and closes the site. */
async function begin(connection: Connection, { header, digest }: Inspected): Promise<void> {
  const tables = Object.keys(await tablesOf(connection));
  if (tables.length && !tables.includes('migrations')) throw new CliError(NOT_EMPTY);
  const rowsIn = (table: string) =>
    sql`${quoted(table)} ${table === 'events' ? sql`where surface != 'system'` : undefined}`;
  const start = writes(
    ...tables
      .filter((table) => !HOUSEKEEPING.includes(table))
      .map((table) => mustHold(sql`not exists (select 1 from ${rowsIn(table)})`, NOT_EMPTY)),
    ...(tables.length ? [mustHold(sql`not exists (select 1 from pauses where kind = 'restore')`, NOT_EMPTY)] : []),
    ...tables.map((table) => sql`drop table ${quoted(table)}`),
    ...header.migrations.flatMap(({ name, applied_at }) => [
      ...readMigration(name),
      db.insert(migrations).values({ name, applied_at: new Date(applied_at) }),
    ]),
    db.insert(pauses).values({ kind: 'restore', holder: digest, progress: 0 }),
  );
  await connection.maintain(start).catch(async (error) => {
    // A lost reply has the batch sent again, which then finds its own work.
    if ((await migrationState(connection)).isRestoring) return;
    throw error;
  });
}

/** Stores a backup, or the rest of it. Each page is stored in one batch with the count of pages, and so only once. */
export async function load(
  connection: Connection,
  file: string,
  backup: Inspected,
  onPage: (done: number) => void,
): Promise<void> {
  await missingMigrations(connection, { restoring: true });
  if (!(await migrationState(connection)).isRestoring) await begin(connection, backup);
  async function pagesStored(): Promise<number> {
    const restore = await connection.maintain(selectRestore);
    if (restore && restore.holder !== backup.digest)
      throw new CliError('The database holds part of another backup. Finish that restore, or use a new database.');
    return restore?.progress ?? backup.pages;
  }

  let [stored, page] = [await pagesStored(), -1];
  if (stored) printLine(`Resuming after page ${stored} of ${backup.pages}.`);
  for await (const line of linesOf(file)) {
    if (++page <= stored || page > backup.pages) continue;
    const { table } = JSON.parse(line);
    const columns = backup.header.tables[table] ?? [];
    const cells = sql.raw(columns.map((_, index) => `value ->> ${index}`).join(', '));
    const store = writes(
      mustHold(
        sql`exists (select 1 from pauses where holder = ${backup.digest} and progress = ${page - 1})`,
        'Another command has changed this restore. Run it again.',
      ),
      db.update(pauses).set({ progress: page }),
      sql`insert into ${quoted(table)} (${quoted(...columns)}) select ${cells} from json_each(${line}, '$.rows')`,
    );
    await connection.maintain(store).catch(async (error) => {
      stored = await pagesStored();
      if (stored < page) throw error;
    });
    onPage(page);
  }
  await migrate(connection, { restoring: true });
  await connection.maintain(writes(db.delete(pauses)));
}
