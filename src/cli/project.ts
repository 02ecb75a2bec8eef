import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parse, TomlError } from 'smol-toml';
import { parseSettings, settingText } from '../settings/parse.ts';
import { SETTING_NAMES, type Settings } from '../settings/schema.ts';
import { Problem } from './command.ts';
import { knownSecret, newSecret } from './secrets.ts';
import { readSettingsFile } from './settings-file.ts';
import { decodeSettingsFile } from './text.ts';

export const PACKAGE_ROOT = resolve(import.meta.dirname, '../..');

export type Vars = Record<string, string>;

export interface Project {
  configPath: string;
  /** The Worker's entry file, where the config's is not there: the package holds no source. */
  entry?: string;
  dataDir: string;
  /** Every setting that is given, as text. */
  vars: Vars;
  /** Those that stand in wrangler.toml. */
  configured: Record<string, unknown>;
}

export const LOCAL_FLAG = { local: { about: 'Use the local database, though TURSO_DATABASE_URL is set' } };

function configuredIn(configPath: string): Record<string, unknown> {
  try {
    return (parse(decodeSettingsFile('wrangler.toml', readFileSync(configPath))).vars ?? {}) as Record<string, unknown>;
  } catch (error) {
    throw error instanceof TomlError ? new Problem(`Line ${error.line} of wrangler.toml cannot be read.`) : error;
  }
}

/** Settings come from the environment, then `.dev.vars` or `.env`, then wrangler.toml. An empty one is unset. */
export function loadProject(flags: { local?: unknown } = {}): Project {
  const hasConfig = existsSync('wrangler.toml');
  const configPath = hasConfig ? resolve('wrangler.toml') : join(PACKAGE_ROOT, 'wrangler.toml');
  const configured = configuredIn(configPath);
  const sources = [process.env, readSettingsFile(), configured];
  const vars: Vars = {};
  for (const name of [...SETTING_NAMES, 'PORT', 'DATA_DIR']) {
    const value = sources.map((source) => settingText(source[name])).find(Boolean);
    if (value && !(flags.local && /^(TURSO_|PUBLIC_URL|GATE_DOMAIN)/.test(name))) vars[name] = value;
  }
  const entry =
    hasConfig || existsSync(join(PACKAGE_ROOT, 'src/index.ts')) ? undefined : join(PACKAGE_ROOT, 'dist/index.js');
  return { configPath, entry, dataDir: resolve(vars.DATA_DIR ?? '.data'), vars, configured };
}

const localUrl = ({ vars }: Project): string => `http://127.0.0.1:${vars.PORT ?? 8787}`;

/** The settings, with stand-ins for those that a command does not use, and so should not ask for. */
export const varsWithStandIns = (project: Project): Vars => ({
  PUBLIC_URL: localUrl(project),
  TURSO_DATABASE_URL: 'http://127.0.0.1',
  SECRET_KEY: knownSecret(project, 'SECRET_KEY') ?? newSecret(),
  ...project.vars,
});

export const settingsWithStandIns = (project: Project): Settings => parseSettings(varsWithStandIns(project));

export const ownPackage = (): { name: string; version: string } =>
  JSON.parse(readFileSync(join(PACKAGE_ROOT, 'package.json'), 'utf8'));
