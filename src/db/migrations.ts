import { sql } from 'drizzle-orm';
import journal from '../../migrations/meta/_journal.json' with { type: 'json' };
import type { Connection } from './connection.ts';
import { asBoolean } from './fields.ts';
import { migrations } from './migrations.sql.ts';
import { selectRestoreInProgress } from './pauses.ts';
import { combine } from './query.ts';
import { selectAll, selectValue } from './select.ts';

export const MIGRATIONS: string[] = journal.entries.map(({ tag }) => tag);

export interface MigrationState {
  missing: string[];
  /** Applied by a later release than this one. */
  unknown: string[];
  isRestoring: boolean;
}

export async function migrationState(connection: Connection): Promise<MigrationState> {
  const hasTables = await connection.runIgnoringPauses(
    selectValue(asBoolean(sql`exists (select 1 from sqlite_master where name = 'migrations')`)),
  );
  if (!hasTables) return { missing: MIGRATIONS, unknown: [], isRestoring: false };

  const { applied, isRestoring } = await connection.runIgnoringPauses(
    combine({
      applied: selectAll({ name: migrations.name }, { from: migrations }).map((rows) => rows.map(({ name }) => name)),
      isRestoring: selectValue(asBoolean(sql`exists (${selectRestoreInProgress})`)),
    }),
  );
  return {
    missing: MIGRATIONS.filter((name) => !applied.includes(name)),
    unknown: applied.filter((name) => !MIGRATIONS.includes(name)),
    isRestoring,
  };
}
