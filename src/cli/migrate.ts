import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { sql } from 'drizzle-orm';
import type { Connection } from '../db/connection.ts';
import { migrations } from '../db/migrations.sql.ts';
import { migrationState } from '../db/migrations.ts';
import { db, type Statement, writes } from '../db/query.ts';
import { Problem } from './command.ts';
import type { OpenDatabase } from './database.ts';
import { PACKAGE_ROOT } from './project.ts';

export const HALF_RESTORED =
  'A restore of this database is not finished. Run guestlist restore again, with the same file.';

export const statementsOf = (migration: string): Statement[] =>
  readFileSync(join(PACKAGE_ROOT, 'migrations', `${migration}.sql`), 'utf8')
    .split('--> statement-breakpoint')
    .map((statement) => sql.raw(statement.trim()));

/** The migrations that a database lacks. It refuses one that this code must not touch. */
export async function missingMigrations(connection: Connection, { restoring = false } = {}): Promise<string[]> {
  const { missing, unknown, isRestoring } = await migrationState(connection);
  if (unknown.length)
    throw new Problem(`The database is newer than this code: it has the migration ${unknown[0]}. Upgrade Guestlist.`);
  if (isRestoring && !restoring) throw new Problem(HALF_RESTORED);
  return missing;
}

/** Applies each missing migration in one batch with its record, so that it happens whole, and once. */
export async function migrate(connection: Connection, options?: { restoring: boolean }): Promise<string[]> {
  const missing = await missingMigrations(connection, options);
  for (const name of missing) {
    const record = db.insert(migrations).values({ name, applied_at: new Date() });
    try {
      await connection.maintain(writes(statementsOf(name), record));
    } catch (error) {
      // Another run may have got there first.
      if ((await missingMigrations(connection, options)).includes(name))
        throw new Problem(
          `The migration ${name} failed, and changed nothing: ${((error as Error).cause as Error).message}`,
        );
    }
  }
  return missing;
}

/** Only the local database migrates by itself. */
export async function requireMigrated({ connection, isLocal }: OpenDatabase): Promise<void> {
  if (isLocal) await migrate(connection);
  else if ((await missingMigrations(connection)).length)
    throw new Problem('The database lacks migrations. Run npm run migrate.');
}
