import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { sql } from 'drizzle-orm';
import { type Connection, connect } from '../db/connection.ts';
import { migrations } from '../db/migrations.sql.ts';
import { migrationState } from '../db/migrations.ts';
import { db, writes } from '../db/query.ts';
import { SettingsError } from '../settings/parse.ts';
import { settingsSchema } from '../settings/schema.ts';
import { Problem } from './command.ts';
import { serveDatabase } from './local/database.ts';
import { PACKAGE_ROOT, type Project, type Vars } from './project.ts';

export interface OpenDatabase {
  connection: Connection;
  isLocal: boolean;
  /** The settings by which a Worker reaches it. */
  vars: Vars;
  checkpoint(): void;
  close(): void;
}

/** The database at TURSO_DATABASE_URL, or else the local file. */
export async function openDatabase({ vars, dataDir }: Project): Promise<OpenDatabase> {
  const isLocal = !vars.TURSO_DATABASE_URL;
  if (isLocal) mkdirSync(dataDir, { recursive: true, mode: 0o700 });
  const local = isLocal ? await serveDatabase(join(dataDir, 'guestlist.db')) : undefined;
  const { data, error } = settingsSchema
    .pick({ TURSO_DATABASE_URL: true, TURSO_AUTH_TOKEN: true })
    .safeParse(local?.vars ?? vars);
  if (error) throw SettingsError.from(error);
  const connection = connect(data.TURSO_DATABASE_URL, data.TURSO_AUTH_TOKEN, fetch);
  return {
    connection,
    isLocal,
    vars: local?.vars ?? {},
    checkpoint: () => local?.checkpoint(),
    close: () => local?.close(),
  };
}

/** The migrations that a database lacks. This is a command's first word with it, so it also explains a failure. */
export async function missingMigrations(connection: Connection): Promise<string[]> {
  const { missing, unknown } = await migrationState(connection).catch((error: Error) => {
    const isRefused = /\b40[013]\b/.test(String(error.cause));
    throw new Problem(
      isRefused
        ? 'The database refused the token. Check TURSO_AUTH_TOKEN.'
        : 'The database cannot be reached. Check TURSO_DATABASE_URL.',
    );
  });
  if (unknown.length)
    throw new Problem(`The database is newer than this code: it has the migration ${unknown[0]}. Upgrade Guestlist.`);
  return missing;
}

/** Applies each missing migration in one batch with its record, so that it happens whole, and once. */
export async function migrate(connection: Connection): Promise<string[]> {
  const missing = await missingMigrations(connection);
  for (const name of missing) {
    const statements = readFileSync(join(PACKAGE_ROOT, 'migrations', `${name}.sql`), 'utf8').split(
      '--> statement-breakpoint',
    );
    const record = db.insert(migrations).values({ name, applied_at: new Date() });
    try {
      await connection.run(writes(...statements.map((statement) => db.run(sql.raw(statement.trim()))), record));
    } catch (error) {
      // Another run may have got there first.
      if ((await missingMigrations(connection)).includes(name)) {
        throw new Problem(
          `The migration ${name} failed, and changed nothing: ${((error as Error).cause as Error).message}`,
        );
      }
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
