import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { unstable_readConfig } from 'wrangler';
import { parseSettings, settingText } from '../settings/parse.ts';
import { SETTING_NAMES, type Settings } from '../settings/schema.ts';
import { newSecret } from './local/secrets.ts';
import { readSettingsFile } from './settings-file.ts';

export const PACKAGE_ROOT = resolve(import.meta.dirname, '../..');

export type Vars = Record<string, string>;

export interface Project {
  configPath: string;
  dataDir: string;
  /** Every setting that is given, as text. */
  vars: Vars;
}

/** Settings come from the environment, then `.dev.vars` or `.env`, then wrangler.toml. An empty one is unset. */
export function loadProject(): Project {
  const configPath = existsSync('wrangler.toml') ? resolve('wrangler.toml') : join(PACKAGE_ROOT, 'wrangler.toml');
  const sources = [
    process.env,
    readSettingsFile(),
    unstable_readConfig({ config: configPath }, { hideWarnings: true }).vars,
  ];
  const vars: Vars = {};
  for (const name of [...SETTING_NAMES, 'PORT', 'DATA_DIR']) {
    const value = sources.map((source) => settingText(source[name])).find(Boolean);
    if (value) vars[name] = value;
  }
  return { configPath, dataDir: resolve(vars.DATA_DIR ?? '.data'), vars };
}

/** The settings, for a command that needs no database and signs nothing, and so should not ask for those. */
export const settingsWithStandIns = ({ vars }: Project): Settings =>
  parseSettings({
    PUBLIC_URL: `http://127.0.0.1:${vars.PORT ?? 8787}`,
    TURSO_DATABASE_URL: 'http://127.0.0.1',
    SECRET_KEY: newSecret(),
    ...vars,
  });
