import { randomBytes } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** The fields of a `Project` that secrets are read from. */
interface SecretSources {
  vars: Record<string, string | undefined>;
  dataDir: string;
}

export type GeneratedSecretName = 'SECRET_KEY' | 'SETUP_TOKEN';

export const generateSecret = (): string => randomBytes(24).toString('hex');

export const secretPath = ({ dataDir }: SecretSources, name: GeneratedSecretName): string =>
  join(dataDir, name.toLowerCase().replace('_', '-'));

/** Returns the secret from the settings, or else the one that an earlier local run saved in the data directory. */
export const findSecret = (project: SecretSources, name: GeneratedSecretName): string | undefined =>
  project.vars[name] ??
  ((existsSync(secretPath(project, name)) && readFileSync(secretPath(project, name), 'utf8').trim()) || undefined);

/** If the secret does not exist yet, generates it and saves it in the data directory. */
export function getOrCreateSecret(project: SecretSources, name: GeneratedSecretName): string {
  const existing = findSecret(project, name);
  if (existing) return existing;
  const secret = generateSecret();
  mkdirSync(project.dataDir, { recursive: true, mode: 0o700 });
  writeFileSync(secretPath(project, name), `${secret}\n`, { mode: 0o600, flush: true });
  return secret;
}

export const setupInstructions = (publicUrl: string, token?: string): string =>
  `Create the first admin at ${publicUrl}/setup${token ? `?token=${encodeURIComponent(token)}` : ', with your SETUP_TOKEN'}`;
