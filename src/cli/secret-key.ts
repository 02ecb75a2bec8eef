// The database records a fingerprint of the SECRET_KEY that it is used with, so a key that is lost or wrong is noticed.

import { relative } from 'node:path';
import { secretKeyFingerprint } from '../core/engine/secrets.ts';
import { selectSecretKeyFingerprint } from '../core/features/site-settings/secret-key.ts';
import type { Connection } from '../db/connection.ts';
import { MIGRATIONS } from '../db/migrations.ts';
import type { Settings } from '../settings/schema.ts';
import { CliError, type Flags } from './command.ts';
import { missingMigrations } from './migrate.ts';
import type { Project } from './project.ts';
import { findSecret, secretPath } from './secrets.ts';
import { settingsFile } from './settings-file.ts';

export const NEW_KEY_FLAG = {
  'new-secret-key': { description: 'Make a new SECRET_KEY if the one that the database was used with is lost' },
};

const WHAT_STOPS = 'authenticator apps, links in emails and webhook signing secrets stop working';

async function recordedFingerprint(connection: Connection): Promise<number | undefined> {
  const hasTables = !(await missingMigrations(connection)).includes(MIGRATIONS[0] ?? '');
  return hasTables ? connection.runIgnoringPauses(selectSecretKeyFingerprint()) : undefined;
}

/** Says what happened and what to do, if the database was used with a key and the project has none. */
export async function findLostKeyError(project: Project, connection: Connection): Promise<string | undefined> {
  if (findSecret(project, 'SECRET_KEY') || (await recordedFingerprint(connection)) === undefined) return undefined;
  return (
    `SECRET_KEY is missing, but this database was used with one. Put back ${relative('.', secretPath(project, 'SECRET_KEY'))}, or set SECRET_KEY in ${settingsFile()}. ` +
    `If the key is lost for good, run start or deploy with --new-secret-key. Then ${WHAT_STOPS}.`
  );
}

/** Call this before making a key. */
export async function refuseToReplaceLostKey(project: Project, connection: Connection, flags: Flags): Promise<void> {
  const error = !flags['new-secret-key'] && (await findLostKeyError(project, connection));
  if (error) throw new CliError(error);
}

export async function findOtherKeyWarning(settings: Settings, connection: Connection): Promise<string | undefined> {
  const recorded = await recordedFingerprint(connection);
  const known = [settings.SECRET_KEY, ...settings.PREVIOUS_SECRET_KEY].map(secretKeyFingerprint);
  if (recorded !== undefined && !known.includes(recorded))
    return `SECRET_KEY is not the key that this database was last used with, so ${WHAT_STOPS}. If you have that key, put it back or list it in PREVIOUS_SECRET_KEY.`;
}
