import { sql } from 'drizzle-orm';
import journal from '../../migrations/meta/_journal.json' with { type: 'json' };
import type { Connection } from './connection.ts';
import { migrations } from './migrations.sql.ts';
import { asFlag, db, rows, values } from './query.ts';

export const MIGRATIONS: string[] = journal.entries.map(({ tag }) => tag);

export interface MigrationState {
  missing: string[];
  /** Applied by a later release than this one. */
  unknown: string[];
}

export async function migrationState(connection: Connection): Promise<MigrationState> {
  const hasTable = asFlag(sql`exists (select 1 from sqlite_master where name = 'migrations')`);
  const { started } = await connection.run(values({ started: hasTable }));
  const applied = started ? (await connection.run(rows(db.select().from(migrations)))).map(({ name }) => name) : [];
  return {
    missing: MIGRATIONS.filter((name) => !applied.includes(name)),
    unknown: applied.filter((name) => !MIGRATIONS.includes(name)),
  };
}
