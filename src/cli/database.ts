import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Connection, connect } from '../db/connection.ts';
import { SettingsError } from '../settings/parse.ts';
import { settingsSchema } from '../settings/schema.ts';
import { CliError } from './command.ts';
import { serveDatabase } from './local/database.ts';
import type { OpenMode } from './local/database-file.ts';
import type { Project, Vars } from './project.ts';

export interface OpenDatabase {
  connection: Connection;
  isLocal: boolean;
  /** The URL and token of the local database server. Empty for a remote database, whose settings the project has. */
  vars: Vars;
  checkpoint(): { error?: Error };
  close(): void;
}

export const localDatabasePath = ({ dataDir }: Project): string => join(dataDir, 'guestlist.db');

/** Opens the database, runs `work`, and closes it. */
export async function withDatabase<T>(
  project: Project,
  ifMissing: 'create' | 'fail',
  work: (database: OpenDatabase) => Promise<T>,
): Promise<T> {
  const database = await openDatabase(project, ifMissing);
  return work(database).finally(database.close);
}

/**
 * Opens the database at TURSO_DATABASE_URL, or the local file if that is not set. A command that needs existing data
 * passes 'fail', so that it does not leave an empty local database behind. `mode` applies only to the local file.
 */
export async function openDatabase(
  project: Project,
  ifMissing: 'create' | 'fail',
  mode?: OpenMode,
): Promise<OpenDatabase> {
  const { vars, dataDir } = project;
  const isLocal = !vars.TURSO_DATABASE_URL;
  if (isLocal && ifMissing === 'fail' && !existsSync(localDatabasePath(project)))
    throw new CliError(`No database found in ${dataDir}. Set TURSO_DATABASE_URL, or run npm start to create one.`);
  if (isLocal && !existsSync(localDatabasePath(project))) {
    mkdirSync(dataDir, { recursive: true, mode: 0o700 });
    // Only its owner may read it, even if the folder was there before.
    writeFileSync(localDatabasePath(project), '', { flag: 'a', mode: 0o600 });
  }
  const local = isLocal ? await serveDatabase(localDatabasePath(project), mode) : undefined;
  const { data, error } = settingsSchema
    .pick({ TURSO_DATABASE_URL: true, TURSO_AUTH_TOKEN: true })
    .safeParse(local?.vars ?? vars);
  if (error) throw SettingsError.from(error);
  const connection = connect(data.TURSO_DATABASE_URL, data.TURSO_AUTH_TOKEN);
  return {
    connection,
    isLocal,
    vars: local?.vars ?? {},
    checkpoint: () => local?.checkpoint() ?? {},
    close: () => local?.close(),
  };
}
