import type * as z from 'zod';
import { conflicts } from './conflicts.ts';
import { SETTING_NAMES, type Settings, settingsSchema } from './schema.ts';

/** Names each bad setting, and quotes no value: it may be a secret. */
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

/** wrangler.toml can hold numbers, switches, lists and tables, where every other source holds text. */
export function settingText(value: unknown): string | undefined {
  const isTable = typeof value === 'object' && value !== null && !Array.isArray(value);
  return (isTable ? JSON.stringify(value) : String(value ?? '')).trim() || undefined;
}

export function parseSettings(source: object): Settings {
  const given = SETTING_NAMES.map((name) => [name, settingText(Reflect.get(source, name))]);
  const { data, error } = settingsSchema.safeParse(Object.fromEntries(given));
  if (error) throw SettingsError.from(error);
  const problems = conflicts(data);
  if (problems.length) throw new SettingsError(problems);
  return data;
}
