import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { parseEnv } from 'node:util';
import { detectUtf16 } from '../csv/decode.ts';
import { CliError } from './command.ts';
import { KNOWN_NAMES } from './setting-names.ts';
import { findSettingsWarnings } from './settings-warnings.ts';

export const settingsFile = (): string => (existsSync('.dev.vars') ? '.dev.vars' : '.env');

/** Accepts UTF-16 and byte-order marks as well as UTF-8, because some editors and PowerShell's `>` write them. */
export function decodeSettingsFile(name: string, bytes: Uint8Array): string {
  try {
    return new TextDecoder(detectUtf16(bytes) ?? 'utf-8', {
      fatal: true,
      ignoreBOM: false,
    }).decode(bytes);
  } catch {
    throw new CliError(`${name} is not UTF-8 text. Save it as UTF-8.`);
  }
}

/** Appends a setting. The last line wins, so this overrides an earlier empty `NAME=` line. */
export function saveSetting(name: string, value: string): void {
  const file = settingsFile();
  const text = existsSync(file) ? decodeSettingsFile(file, readFileSync(file)).replace(/(?<=[^\n])$/, '\n') : '';
  writeFileSync(`${file}.new`, `${text}${name}=${value}\n`, { mode: 0o600, flush: true });
  renameSync(`${file}.new`, file);
}

/** Reads `.dev.vars` if it exists, and `.env` otherwise. */
export function readSettingsFile(): { values: Record<string, string | undefined>; warnings: string[] } {
  const name = settingsFile();
  if (!existsSync(name)) return { values: {}, warnings: [] };
  const text = decodeSettingsFile(name, readFileSync(name)).replace(/\r\n?/g, '\n');
  const values = parseEnv(text);
  // parseEnv skips malformed lines, which would silently leave a setting at its default.
  for (const [index, line] of text.split('\n').entries()) {
    const setting = /^\s*(?:export\s+|set\s+)?(\w+)/i.exec(line)?.[1]?.toUpperCase() ?? '';
    if (KNOWN_NAMES.includes(setting) && !(setting in values)) {
      throw new CliError(`Could not parse line ${index + 1} of ${name}. Write it as ${setting}=value.`);
    }
  }
  return { values, warnings: findSettingsWarnings(name, text, Object.keys(values)) };
}
