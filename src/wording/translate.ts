import type { Phrase } from './phrases.ts';
import type { UnusedKey } from './released-keys.ts';
import { RELEASED_KEYS } from './released-keys.ts';

type ReleasedKey = (typeof RELEASED_KEYS)[keyof typeof RELEASED_KEYS];

/** Replacement text, keyed by the English phrase. Placeholders such as `{name}` are filled in afterwards. */
export type Wording = Partial<Record<Phrase | ReleasedKey | UnusedKey, string>>;
export type PhraseValues = Record<string, string | number>;
export type Translate = (text: string, values?: PhraseValues) => string;

/** Marks text that is translated later, where it is shown, so that it is listed in phrases.ts. */
export const phrase = (text: string): string => text;

// An operator's hook may return any error message, even "constructor", which every object inherits as a key.
const lookUp = (table: Partial<Record<string, string>>, key: string): string | undefined =>
  Object.hasOwn(table, key) ? table[key] : undefined;

function findReplacement(sources: Wording[], text: string): string | undefined {
  const releasedKey = lookUp(RELEASED_KEYS, text) ?? text;
  for (const wording of sources) {
    const replacement = lookUp(wording, text) ?? lookUp(wording, releasedKey);
    if (replacement !== undefined) return replacement;
  }
}

/**
 * The first source that replaces a phrase wins. Within a source, the current phrase takes priority over the key that it
 * had in an earlier release.
 */
export function translator(sources: Wording[], settings: { SITE_NAME: string }): Translate {
  return (text, values) => {
    const placeholders = new Map(Object.entries({ site: settings.SITE_NAME, ...values }));
    const template = findReplacement(sources, text) ?? text;
    return template.replace(/\{(\w+)\}/g, (placeholder, key) => String(placeholders.get(key) ?? placeholder));
  };
}
