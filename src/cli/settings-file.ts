import { existsSync, readFileSync } from 'node:fs';
import { parseEnv } from 'node:util';
import { SETTING_NAMES } from '../settings/schema.ts';
import { Problem } from './command.ts';
import { decodeSettingsFile } from './text.ts';

/** The settings in `.dev.vars`, or else in `.env`. */
export function readSettingsFile(): Record<string, string | undefined> {
  const name = ['.dev.vars', '.env'].find((file) => existsSync(file));
  if (!name) return {};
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
