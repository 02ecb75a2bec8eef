import { eq, sql } from 'drizzle-orm';
import { selectKeyMark } from '../../core/site-settings/secret-key.ts';
import type { Connection } from '../../db/connection.ts';
import { pauses } from '../../db/pauses.sql.ts';
import { DATABASE_NOW } from '../../db/pauses.ts';
import { db, gather, int, type Query, selectAll, writes } from '../../db/query.ts';
import { Problem } from '../command.ts';
import { FORMAT, type Header, pageLine, VERSION } from './file.ts';
import { insist, quoted, tablesOf, wasInsistedOn } from './tables.ts';

const LEASE_MS = 30_000;
const PAGE_ROWS = 1000;

/** Stops writes for as long as each page renews it. If this process dies, it ends by itself. */
export function writePause(connection: Connection) {
  const holder = crypto.randomUUID();
  const [now, end] = [sql.raw(DATABASE_NOW), sql.raw(`${DATABASE_NOW} + ${LEASE_MS}`)];
  const explain = (message: string) => (error: unknown) =>
    Promise.reject(wasInsistedOn(error) ? new Problem(message) : error);
  return {
    take: (): Promise<void> =>
      connection
        .maintain(
          writes(
            insist(
              sql`not exists (select 1 from pauses where holder != ${holder} and (until is null or until > ${now}))`,
            ),
            db.run(sql`insert or replace into pauses (kind, holder, until) values ('backup', ${holder}, ${end})`),
          ),
        )
        .catch(explain('Another backup is under way. If it was stopped, its pause ends within 30 seconds.')),
    during: <T>(query: Query<T>): Promise<T> =>
      connection
        .maintain(
          gather({
            renewed: writes(
              insist(sql`exists (select 1 from pauses where holder = ${holder} and until > ${now})`),
              db.run(sql`update pauses set until = ${end} where holder = ${holder}`),
            ),
            answer: query,
          }),
        )
        .then(
          ({ answer }) => answer,
          explain('The backup stalled, and writes went on, so it would not be consistent. Run it again.'),
        ),
    release: (): Promise<void> => connection.maintain(writes(db.delete(pauses).where(eq(pauses.holder, holder)))),
  };
}

/** The lines of a backup. `onRows` is told how many rows have been read so far. */
export async function* dump(
  connection: Connection,
  pause: ReturnType<typeof writePause>,
  ownKeyMark: number | undefined,
  onRows: (rows: number) => void,
): AsyncGenerator<string> {
  const applied = selectAll<Header['migrations'][number]>(sql`select name, applied_at from migrations order by name`);
  const { migrations, mark } = await pause.during(gather({ migrations: applied, mark: selectKeyMark() }));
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
      const [page = { rows: '', count: 0, last: 0 }] = await pause.during(
        selectAll<{ rows: string; count: number; last: number }>(
          sql`select json_group_array(json_array(${quoted(...columns)})) as rows, count(*) as count, max(place) as last
            from (select rowid as place, * from ${quoted(table)} where rowid > ${after} order by rowid limit ${int(PAGE_ROWS)})`,
        ),
      );
      [after, count, total] = [page.last, page.count, total + page.count];
      if (count) yield pageLine(table, page.rows);
      onRows(total);
    }
  }
  if ((await pause.during(applied)).length !== migrations.length)
    throw new Problem('The database was migrated during the backup. Run it again.');
  yield `${JSON.stringify({ end: { rows: total } })}\n`;
}
