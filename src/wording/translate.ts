import type { Phrase } from './phrases.ts';
import { RELEASED_KEYS } from './released-keys.ts';

type ReleasedKey = (typeof RELEASED_KEYS)[keyof typeof RELEASED_KEYS];

/** Replacements, keyed by the English phrase. `{name}` in a phrase is filled in after it is replaced. */
export type Wording = Partial<Record<Phrase | ReleasedKey, string>>;
export type PhraseValues = Record<string, string | number>;
export type Translate = (text: string, values?: PhraseValues) => string;

/** Marks text that is translated later, where it is shown, so that it reaches the catalogue. */
export const phrase = (text: string): string => text;

// An operator's hook may refuse with any text, such as "constructor", which every object inherits.
const lookUp = (table: Partial<Record<string, string>>, key: string): string | undefined =>
  Object.hasOwn(table, key) ? table[key] : undefined;

function findReplacement(sources: Wording[], text: string): string | undefined {
  const releasedKey = lookUp(RELEASED_KEYS, text) ?? text;
  for (const wording of sources) {
    const replacement = lookUp(wording, text) ?? lookUp(wording, releasedKey);
    if (replacement !== undefined) return replacement;
  }
}

/** The first source that replaces a phrase wins. Within a source, the current phrase beats its released key. */
export function translator(sources: Wording[], site: string): Translate {
  return (text, values) => {
    const known = new Map(Object.entries({ site, ...values }));
    const template = findReplacement(sources, text) ?? text;
    return template.replace(/\{(\w+)\}/g, (whole, key) => String(known.get(key) ?? whole));
  };
}
