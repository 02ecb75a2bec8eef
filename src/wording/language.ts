import type { Translate } from './translate.ts';

/** Reads a language tag, also as systems write one, such as "pt_BR.UTF-8". It is undefined for anything else. */
export function parseLanguageTag(text: string): string | undefined {
  try {
    return Intl.getCanonicalLocales(
      text
        .trim()
        .replace(/[.@].*/, '')
        .replaceAll('_', '-'),
    )[0];
  } catch {
    return undefined;
  }
}

/** The language of the pages, which operators set by replacing the phrase "en". It is always a valid tag. */
export function languageOf(t: Translate): string {
  const given = t('en');
  return given === 'en' ? given : (parseLanguageTag(given) ?? 'en');
}
