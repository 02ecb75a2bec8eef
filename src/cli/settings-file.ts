import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { parseEnv } from 'node:util';
import { SETTING_NAMES } from '../settings/schema.ts';
import { Problem } from './command.ts';
import { decodeSettingsFile } from './text.ts';

export const settingsFile = (): string => (existsSync('.dev.vars') ? '.dev.vars' : '.env');

/** Adds a setting at the file's end, where it outweighs an empty line of the same name. */
export function saveSetting(name: string, value: string): void {
  const file = settingsFile();
  const text = existsSync(file) ? decodeSettingsFile(file, readFileSync(file)).replace(/(?<=[^\n])$/, '\n') : '';
  writeFileSync(`${file}.new`, `${text}${name}=${value}\n`, { mode: 0o600, flush: true });
  renameSync(`${file}.new`, file);
}

/** The settings in `.dev.vars`, or else in `.env`. */
export function readSettingsFile(): Record<string, string | undefined> {
  const name = settingsFile();
  if (!existsSync(name)) return {};
  const text = decodeSettingsFile(name, readFileSync(name)).replace(/\r\n?/g, '\n');
  const values = parseEnv(text);
  // The parser passes over a line that it cannot read, and the setting would quietly keep its default.
  for (const [index, line] of text.split('\n').entries()) {
    const setting = /^\s*(?:export\s+|set\s+)?(\w+)/i.exec(line)?.[1]?.toUpperCase() ?? '';
    if ([...SETTING_NAMES, 'PORT', 'DATA_DIR'].includes(setting) && !(setting in values)) {
      throw new Problem(`Line ${index + 1} of ${name} cannot be read. Write it as ${setting}=value.`);
    }
  }
  return values;
}
