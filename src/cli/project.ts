import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parse, TomlError } from 'smol-toml';
import { parseSettings, settingText } from '../settings/parse.ts';
import { SETTING_NAMES, type Settings } from '../settings/schema.ts';
import { CliError } from './command.ts';
import { findSecret, generateSecret } from './secrets.ts';
import { decodeSettingsFile, readSettingsFile } from './settings-file.ts';

export const PACKAGE_ROOT = resolve(import.meta.dirname, '../..');

export type Vars = Record<string, string>;

export interface Project {
  configPath: string;
  /** Overrides `main` in the package's own wrangler.toml, because the published package has no source files. */
  entry?: string;
  dataDir: string;
  /** Every setting that has a value, from any source, as a string. */
  vars: Vars;
  /** The `[vars]` table of wrangler.toml. */
  wranglerVars: Record<string, unknown>;
}

export const LOCAL_FLAG = { local: { description: 'Use the local database even if TURSO_DATABASE_URL is set' } };

function readWranglerVars(configPath: string): Record<string, unknown> {
  try {
    return (parse(decodeSettingsFile('wrangler.toml', readFileSync(configPath))).vars ?? {}) as Record<string, unknown>;
  } catch (error) {
    throw error instanceof TomlError ? new CliError(`Could not parse wrangler.toml. Check line ${error.line}.`) : error;
  }
}

/** Looks for each setting in the environment, then `.dev.vars` or `.env`, then wrangler.toml. Empty values are ignored. */
export function loadProject(flags: { local?: unknown } = {}): Project {
  const hasConfig = existsSync('wrangler.toml');
  const configPath = hasConfig ? resolve('wrangler.toml') : join(PACKAGE_ROOT, 'wrangler.toml');
  const wranglerVars = readWranglerVars(configPath);
  const sources = [process.env, readSettingsFile(), wranglerVars];
  const vars: Vars = {};
  for (const name of [...SETTING_NAMES, 'PORT', 'DATA_DIR']) {
    const value = sources.map((source) => settingText(source[name])).find(Boolean);
    if (value && !(flags.local && /^(TURSO_|PUBLIC_URL|GATE_DOMAIN)/.test(name))) vars[name] = value;
  }
  const entry =
    hasConfig || existsSync(join(PACKAGE_ROOT, 'src/index.ts')) ? undefined : join(PACKAGE_ROOT, 'dist/index.js');
  return { configPath, entry, dataDir: resolve(vars.DATA_DIR ?? '.data'), vars, wranglerVars };
}

const localUrl = ({ vars }: Project): string => `http://127.0.0.1:${vars.PORT ?? 8787}`;

/** Adds placeholders for required settings, so that a command does not fail over one that it never uses. */
export const varsWithPlaceholders = (project: Project): Vars => ({
  PUBLIC_URL: localUrl(project),
  TURSO_DATABASE_URL: 'http://127.0.0.1',
  SECRET_KEY: findSecret(project, 'SECRET_KEY') ?? generateSecret(),
  ...project.vars,
});

export const settingsWithPlaceholders = (project: Project): Settings => parseSettings(varsWithPlaceholders(project));

export const readOwnPackageJson = (): { name: string; version: string } =>
  JSON.parse(readFileSync(join(PACKAGE_ROOT, 'package.json'), 'utf8'));
