import { settingsSchema } from '../settings/schema.ts';
import { parseLanguageTag } from '../wording/language.ts';
import { intendedSetting } from './setting-names.ts';

/** An unquoted value with a "#" that does not stand apart, as the start of a comment would. */
const isCutOff = (value: string): boolean => !/^\s*["'`]/.test(value) && /^[^#]*([^\s#]#|#[^\s#])|^#/.test(value);

/**
 * What is probably a mistake among the variables that a file sets, in .env's format or TOML. No value is quoted,
 * because it may be a secret.
 */
export function findSettingsWarnings(file: string, text: string, names: string[]): string[] {
  return text.split(/\r\n?|\n/).flatMap((line, index) => {
    const [, name = '', value = ''] = /^\s*(?:export\s+)?"?([\w-]+)"?\s*=(.*)/.exec(line) ?? [];
    if (!names.includes(name)) return [];
    const [where, intended] = [`Line ${index + 1} of ${file}`, intendedSetting(name)];
    if (intended) return `${where} sets ${name}, which is not a setting. Did you mean ${intended}?`;
    return !file.endsWith('.toml') && isCutOff(value)
      ? `${where} cuts ${name} off at "#", which starts a comment. Did you mean to put the value in quotes?`
      : [];
  });
}

export function findWordingWarnings(wording: string | undefined): string[] {
  const language = settingsSchema.shape.WORDING.safeParse(wording).data?.en;
  return language === undefined || parseLanguageTag(language)
    ? []
    : ['In WORDING, "en" must be a language tag such as pt-BR. Until it is, the pages are marked as English.'];
}
