import { eq, sql } from 'drizzle-orm';
import type { Connection } from '../../db/connection.ts';
import { pauses } from '../../db/pauses.sql.ts';
import { DATABASE_NOW } from '../../db/pauses.ts';
import { combine, db, type Query, writes } from '../../db/query.ts';
import { failUnless } from './tables.ts';

const LEASE_MS = 30_000;

export type WritePause = ReturnType<typeof writePause>;

/** A snapshot of the local database is consistent as it is. So its backup writes nothing, and works on a full disk. */
export const noPause = (snapshot: Connection): WritePause => ({
  acquire: async () => {},
  renewAndRun: snapshot.runIgnoringPauses,
  release: async () => {},
});

/**
 * Blocks writes to the site, so that a backup is consistent. The pause is a lease that each query renews, so it
 * expires if this process dies.
 */
export function writePause(connection: Connection) {
  const holder = crypto.randomUUID();
  const [now, expiresAt] = [sql.raw(DATABASE_NOW), sql.raw(`${DATABASE_NOW} + ${LEASE_MS}`)];
  return {
    acquire: (): Promise<void> =>
      connection.runIgnoringPauses(
        writes(
          failUnless(
            sql`not exists (select 1 from pauses where holder != ${holder} and (until is null or until > ${now}))`,
            'Another backup is in progress. If it was interrupted, try again in 30 seconds.',
          ),
          sql`insert or replace into pauses (kind, holder, until) values ('backup', ${holder}, ${expiresAt})`,
        ),
      ),
    async renewAndRun<T>(query: Query<T>): Promise<T> {
      const renewed = writes(
        failUnless(
          sql`exists (select 1 from pauses where holder = ${holder} and until > ${now})`,
          'The backup stalled and writes resumed, so it would be inconsistent. Run the backup again.',
        ),
        sql`update pauses set until = ${expiresAt} where holder = ${holder}`,
      );
      return (await connection.runIgnoringPauses(combine({ renewed, result: query }))).result;
    },
    release: (): Promise<void> =>
      connection.runIgnoringPauses(writes(db.delete(pauses).where(eq(pauses.holder, holder)))),
  };
}
