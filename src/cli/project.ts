import { existsSync, readFileSync } from 'node:fs';
import { isIP } from 'node:net';
import { join, resolve } from 'node:path';
import { parse, TomlError } from 'smol-toml';
import { parseSettings, settingText } from '../settings/parse.ts';
import type { Settings } from '../settings/schema.ts';
import { CliError } from './command.ts';
import { findSecret, generateSecret } from './secrets.ts';
import { isOwnVariable, KNOWN_NAMES } from './setting-names.ts';
import { decodeSettingsFile, readSettingsFile } from './settings-file.ts';
import { findSettingsWarnings, findWordingWarnings } from './settings-warnings.ts';

export const PACKAGE_ROOT = resolve(import.meta.dirname, '../..');

export type Vars = Record<string, string>;

export interface Project {
  configPath: string;
  /** Overrides `main` in the package's own wrangler.toml, because the published package has no source files. */
  entry?: string;
  /** The entry file, as wrangler.toml names it. */
  main: string;
  dataDir: string;
  /** Every setting that has a value, from any source, as a string. */
  vars: Vars;
  /** The other variables in .env, which are for the operator's hooks. */
  ownVars: Vars;
  /** The project has its own wrangler.toml, and so its own entry file. */
  hasOwnConfig: boolean;
  /** Only `detectMailHook` finds this out. */
  hasMailHook?: boolean;
  /** They have been printed. */
  warnings: string[];
  /** The `[vars]` table of wrangler.toml. */
  wranglerVars: Record<string, unknown>;
}

export const LOCAL_FLAG = { local: { description: 'Use the local database even if TURSO_DATABASE_URL is set' } };

function readWranglerVars(configPath: string): { main: string; values: Record<string, unknown>; warnings: string[] } {
  try {
    const text = decodeSettingsFile('wrangler.toml', readFileSync(configPath));
    const { main = '', vars: values = {} } = parse(text) as { main?: string; vars?: Record<string, unknown> };
    return { main, values, warnings: findSettingsWarnings('wrangler.toml', text, Object.keys(values)) };
  } catch (error) {
    throw error instanceof TomlError ? new CliError(`Could not parse wrangler.toml. Check line ${error.line}.`) : error;
  }
}

/** Looks for each setting in the environment, then `.dev.vars` or `.env`, then wrangler.toml. Empty values are ignored. */
export function loadProject(flags: { local?: unknown } = {}): Project {
  const hasConfig = existsSync('wrangler.toml');
  const configPath = hasConfig ? resolve('wrangler.toml') : join(PACKAGE_ROOT, 'wrangler.toml');
  const [file, config] = [readSettingsFile(), readWranglerVars(configPath)];
  const warnings = [...file.warnings, ...config.warnings];
  // Some shells and compilers set HOST to a name of their own.
  const environment = { ...process.env, HOST: isIP(process.env.HOST ?? '') ? process.env.HOST : undefined };
  const sources: Record<string, unknown>[] = [environment, file.values, config.values];
  const vars: Vars = {};
  for (const name of KNOWN_NAMES) {
    const value = sources.map((source) => settingText(source[name])).find(Boolean);
    if (value && !(flags.local && /^(TURSO_|PUBLIC_URL|GATE_DOMAIN)/.test(name))) vars[name] = value;
  }
  warnings.push(...findWordingWarnings(vars.WORDING));
  for (const warning of warnings) console.warn(`Warning: ${warning}`);
  const entry =
    hasConfig || existsSync(join(PACKAGE_ROOT, 'src/index.ts')) ? undefined : join(PACKAGE_ROOT, 'dist/index.js');
  const ownVars: Vars = {};
  for (const name of Object.keys(file.values).filter(isOwnVariable)) {
    const value = process.env[name] || file.values[name];
    if (value) ownVars[name] = value;
  }
  const dataDir = resolve(vars.DATA_DIR ?? '.data');
  return {
    configPath,
    entry,
    main: config.main,
    dataDir,
    vars,
    ownVars,
    wranglerVars: config.values,
    hasOwnConfig: hasConfig,
    warnings,
  };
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
