import { existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { type Connection, connect } from '../db/connection.ts';
import { SettingsError } from '../settings/parse.ts';
import { settingsSchema } from '../settings/schema.ts';
import { Problem } from './command.ts';
import { serveDatabase } from './local/database.ts';
import type { Project, Vars } from './project.ts';

export interface OpenDatabase {
  connection: Connection;
  isLocal: boolean;
  /** The settings by which a Worker reaches it. */
  vars: Vars;
  checkpoint(): void;
  close(): void;
}

export const localFile = ({ dataDir }: Project): string => join(dataDir, 'guestlist.db');

/** Opens the database for one piece of work. One that only reads it must not leave an empty one behind. */
export async function withDatabase<T>(
  project: Project,
  ifMissing: 'create' | 'fail',
  work: (database: OpenDatabase) => Promise<T>,
): Promise<T> {
  if (ifMissing === 'fail' && !project.vars.TURSO_DATABASE_URL && !existsSync(localFile(project)))
    throw new Problem(`There is no database: TURSO_DATABASE_URL is not set, and ${project.dataDir} holds none.`);
  const database = await openDatabase(project);
  return work(database).finally(database.close);
}

/** The database at TURSO_DATABASE_URL, or else the local file. */
export async function openDatabase(project: Project): Promise<OpenDatabase> {
  const { vars, dataDir } = project;
  const isLocal = !vars.TURSO_DATABASE_URL;
  if (isLocal) mkdirSync(dataDir, { recursive: true, mode: 0o700 });
  const local = isLocal ? await serveDatabase(localFile(project)) : undefined;
  const { data, error } = settingsSchema
    .pick({ TURSO_DATABASE_URL: true, TURSO_AUTH_TOKEN: true })
    .safeParse(local?.vars ?? vars);
  if (error) throw SettingsError.from(error);
  const connection = connect(data.TURSO_DATABASE_URL, data.TURSO_AUTH_TOKEN);
  return {
    connection,
    isLocal,
    vars: local?.vars ?? {},
    checkpoint: () => local?.checkpoint(),
    close: () => local?.close(),
  };
}
