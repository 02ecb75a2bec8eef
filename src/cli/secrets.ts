import { randomBytes } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** The parts of a project that say what its secrets are. */
interface SecretSources {
  vars: Record<string, string | undefined>;
  dataDir: string;
}

export type Generated = 'SECRET_KEY' | 'SETUP_TOKEN';

export const newSecret = (): string => randomBytes(24).toString('hex');

const fileOf = ({ dataDir }: SecretSources, name: Generated): string =>
  join(dataDir, name.toLowerCase().replace('_', '-'));

/** The secret as it is set, or else as a local start made it. */
export const knownSecret = (project: SecretSources, name: Generated): string | undefined =>
  project.vars[name] ??
  (existsSync(fileOf(project, name)) ? readFileSync(fileOf(project, name), 'utf8').trim() : undefined);

/** The same, made now if there is none, and kept beside the data. */
export function keptSecret(project: SecretSources, name: Generated): string {
  const known = knownSecret(project, name);
  if (known) return known;
  const made = newSecret();
  mkdirSync(project.dataDir, { recursive: true, mode: 0o700 });
  writeFileSync(fileOf(project, name), `${made}\n`, { mode: 0o600, flush: true });
  return made;
}

export const setUpLink = (publicUrl: string, token?: string): string =>
  `Create the first admin at ${publicUrl}/setup${token ? `?token=${encodeURIComponent(token)}` : ', with your SETUP_TOKEN'}`;
