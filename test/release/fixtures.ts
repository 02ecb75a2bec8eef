import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { guestlist, scratchFolder } from '../support/cli.ts';

export const RELEASES = readdirSync(import.meta.dirname, { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map(({ name }) => name);

/** The first release had no apps, second factors, groups, questions or expiry. */
export const RELEASES_WITH_APPS = RELEASES.filter((release) => release !== '527a9ab');

export function fixturesOf(release) {
  const path = (file) => join(import.meta.dirname, release, file);
  const text = (file) => readFileSync(path(file), 'utf8');
  return { path, text, json: (file) => JSON.parse(text(file)) };
}

/** Fills an empty database from an SQL dump, and upgrades it as an operator would. */
export async function loadAndMigrate(db, dump) {
  db.database.exec(`begin; ${dump} commit;`);
  // Starting the command is slow, so it runs only if there is a migration that the release did not have.
  if (db.count('migrations') === readdirSync('migrations').filter((file) => file.endsWith('.sql')).length) return;
  expect(await guestlist(scratchFolder(), ['migrate'], db.vars)).toMatchObject({ exitCode: 0 });
}
