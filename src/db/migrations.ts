import { eq, sql } from 'drizzle-orm';
import journal from '../../migrations/meta/_journal.json' with { type: 'json' };
import type { Connection } from './connection.ts';
import { migrations } from './migrations.sql.ts';
import { pauses } from './pauses.sql.ts';
import { asFlag, db, gather, rows, values } from './query.ts';

export const MIGRATIONS: string[] = journal.entries.map(({ tag }) => tag);

export interface MigrationState {
  missing: string[];
  /** Applied by a later release than this one. */
  unknown: string[];
  isRestoring: boolean;
}

export async function migrationState(connection: Connection): Promise<MigrationState> {
  const hasTable = asFlag(sql`exists (select 1 from sqlite_master where name = 'migrations')`);
  const { started } = await connection.maintain(values({ started: hasTable }));
  const state = gather({
    applied: rows(db.select().from(migrations)).map((found) => found.map(({ name }) => name)),
    restores: rows(db.select().from(pauses).where(eq(pauses.kind, 'restore'))),
  });
  const { applied, restores } = started ? await connection.maintain(state) : { applied: [] as string[], restores: [] };
  return {
    isRestoring: restores.length > 0,
    missing: MIGRATIONS.filter((name) => !applied.includes(name)),
    unknown: applied.filter((name) => !MIGRATIONS.includes(name)),
  };
}
