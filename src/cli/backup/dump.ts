import { eq, sql } from 'drizzle-orm';
import { selectSecretKeyFingerprint } from '../../core/site-settings/secret-key.ts';
import type { Connection } from '../../db/connection.ts';
import { pauses } from '../../db/pauses.sql.ts';
import { DATABASE_NOW } from '../../db/pauses.ts';
import { combine, db, Query, writes } from '../../db/query.ts';
import { selectAll } from '../../db/select.ts';
import { int } from '../../db/sql.ts';
import { CliError } from '../command.ts';
import { FORMAT, type Header, pageLine, VERSION } from './file.ts';
import { mustHold, quoted, tablesOf } from './tables.ts';

const LEASE_MS = 30_000;
const PAGE_ROWS = 1000;

/** Stops writes for as long as each page renews it. If this process dies, it ends by itself. */
export function writePause(connection: Connection) {
  const holder = crypto.randomUUID();
  const [now, end] = [sql.raw(DATABASE_NOW), sql.raw(`${DATABASE_NOW} + ${LEASE_MS}`)];
  return {
    take: (): Promise<void> =>
      connection.maintain(
        writes(
          mustHold(
            sql`not exists (select 1 from pauses where holder != ${holder} and (until is null or until > ${now}))`,
            'Another backup is under way. If it was stopped, its pause ends within 30 seconds.',
          ),
          sql`insert or replace into pauses (kind, holder, until) values ('backup', ${holder}, ${end})`,
        ),
      ),
    async during<T>(query: Query<T>): Promise<T> {
      const renewed = writes(
        mustHold(
          sql`exists (select 1 from pauses where holder = ${holder} and until > ${now})`,
          'The backup stalled, and writes went on, so it would not be consistent. Run it again.',
        ),
        sql`update pauses set until = ${end} where holder = ${holder}`,
      );
      return (await connection.maintain(combine({ renewed, result: query }))).result;
    },
    release: (): Promise<void> => connection.maintain(writes(db.delete(pauses).where(eq(pauses.holder, holder)))),
  };
}

/** A page of a table's rows, as JSON text that goes into the file unparsed, so that every value stays exactly as it is. */
const selectRowsAfter = (table: string, columns: string[], afterRowId: number) =>
  new Query(
    [
      sql`select json_group_array(json_array(${quoted(...columns)})) as rows, count(*) as count, max(place) as last
        from (select rowid as place, * from ${quoted(table)} where rowid > ${afterRowId} order by rowid limit ${int(PAGE_ROWS)})`,
    ],
    ([rows]) => ({ rows: String(rows?.[0]?.[0]), count: Number(rows?.[0]?.[1]), last: Number(rows?.[0]?.[2]) }),
  );

/** The lines of a backup. `onRows` is told how many rows have been read so far. */
export async function* dump(
  connection: Connection,
  pause: ReturnType<typeof writePause>,
  ownKeyMark: number | undefined,
  onRows: (rows: number) => void,
): AsyncGenerator<string> {
  const applied = selectAll(
    { name: sql<string>`name`, applied_at: sql<number>`applied_at` },
    { from: sql`migrations`, orderBy: sql`name` },
  );
  const { migrations, mark } = await pause.during(combine({ migrations: applied, mark: selectSecretKeyFingerprint() }));
  const { pauses: _, migrations: __, ...tables } = await tablesOf(connection);
  const created_at = new Date().toISOString();
  const header: Header = {
    format: FORMAT,
    version: VERSION,
    created_at,
    key_mark: mark ?? ownKeyMark,
    migrations,
    tables,
  };
  yield `${JSON.stringify(header)}\n`;

  let total = 0;
  for (const [table, columns] of Object.entries(tables)) {
    for (let [after, count] = [0, PAGE_ROWS]; count === PAGE_ROWS; ) {
      const page = await pause.during(selectRowsAfter(table, columns, after));
      [after, count, total] = [page.last, page.count, total + page.count];
      if (count) yield pageLine(table, page.rows);
      onRows(total);
    }
  }
  if ((await pause.during(applied)).length !== migrations.length)
    throw new CliError('The database was migrated during the backup. Run it again.');
  yield `${JSON.stringify({ end: { rows: total } })}\n`;
}
