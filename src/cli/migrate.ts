import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { sql } from 'drizzle-orm';
import type { Connection } from '../db/connection.ts';
import { migrations } from '../db/migrations.sql.ts';
import { migrationState } from '../db/migrations.ts';
import { db, type Statement, writes } from '../db/query.ts';
import { CliError } from './command.ts';
import type { OpenDatabase } from './database.ts';
import { PACKAGE_ROOT } from './project.ts';

export const RESTORE_UNFINISHED =
  'A restore of this database has not finished. Run guestlist restore again with the same file.';

export const migrationText = (migration: string): string =>
  readFileSync(join(PACKAGE_ROOT, 'migrations', `${migration}.sql`), 'utf8');

export const readMigration = (migration: string): Statement[] =>
  migrationText(migration)
    .split('--> statement-breakpoint')
    .map((statement) => sql.raw(statement.trim()));

/** Returns the migrations that are not applied yet. Throws if the database is from a newer release or partly restored. */
export async function missingMigrations(connection: Connection, { restoring = false } = {}): Promise<string[]> {
  const { missing, unknown, isRestoring } = await migrationState(connection);
  if (unknown.length)
    throw new CliError(
      `The database is from a newer version of Guestlist (it has the migration ${unknown[0]}). Upgrade Guestlist.`,
    );
  if (isRestoring && !restoring) throw new CliError(RESTORE_UNFINISHED);
  return missing;
}

/** Applies each missing migration and records it in the same batch, so that it is atomic and never runs twice. */
export async function migrate(connection: Connection, options?: { restoring: boolean }): Promise<string[]> {
  const missing = await missingMigrations(connection, options);
  for (const name of missing) {
    const record = db.insert(migrations).values({ name, applied_at: new Date() });
    try {
      await connection.runIgnoringPauses(writes(readMigration(name), record));
    } catch (error) {
      // Another process may have applied it at the same time, which is not an error.
      if ((await missingMigrations(connection, options)).includes(name))
        throw new CliError(
          `Migration ${name} failed and was rolled back: ${((error as Error).cause as Error).message}`,
        );
    }
  }
  return missing;
}

/** The local database is migrated automatically. A remote one is migrated only when the operator asks. */
export async function requireMigrated({ connection, isLocal }: OpenDatabase): Promise<void> {
  if (isLocal) await migrate(connection);
  else if ((await missingMigrations(connection)).length)
    throw new CliError('The database has pending migrations. Run npm run migrate.');
}
