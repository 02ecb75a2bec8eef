import type * as z from 'zod';
import { conflicts } from './conflicts.ts';
import { SETTING_NAMES, type Settings, settingsSchema } from './schema.ts';

/** Names each invalid setting. It never includes the value, which may be a secret. */
export class SettingsError extends Error {
  override name = 'SettingsError';
  readonly problems: string[];

  constructor(problems: string[]) {
    super(problems.map((problem) => `${problem}.`).join('\n'));
    this.problems = problems;
  }

  static from({ issues }: z.ZodError): SettingsError {
    return new SettingsError(issues.map(({ path, message }) => `${path.join('.')} ${message}`));
  }
}

/**
 * Converts a setting to text. wrangler.toml can hold numbers, booleans, arrays and tables, unlike the other sources.
 */
export function settingText(value: unknown): string | undefined {
  const isTable = typeof value === 'object' && value !== null && !Array.isArray(value);
  return (isTable ? JSON.stringify(value) : String(value ?? '')).trim() || undefined;
}

export function parseSettings(source: object): Settings {
  const entries = SETTING_NAMES.map((name) => [name, settingText(Reflect.get(source, name))]);
  const { data, error } = settingsSchema.safeParse(Object.fromEntries(entries));
  if (error) throw SettingsError.from(error);
  const problems = conflicts(data);
  if (problems.length) throw new SettingsError(problems);
  return data;
}
