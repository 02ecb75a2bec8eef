import type { Phrase } from './phrases.ts';

/** Replacements, keyed by the English phrase. `{name}` in a phrase is filled in after it is replaced. */
export type Wording = Partial<Record<Phrase, string>>;
export type PhraseValues = Record<string, string | number>;
export type Translate = (text: string, values?: PhraseValues) => string;

/** Marks text that is translated later, where it is shown, so that it reaches the catalogue. */
export const phrase = (text: string): string => text;

export function translator(wording: Wording, site: string): Translate {
  const replacements = new Map(Object.entries(wording));
  return (text, values) => {
    const known = new Map(Object.entries({ site, ...values }));
    return (replacements.get(text) ?? text).replace(/\{(\w+)\}/g, (whole, key) => String(known.get(key) ?? whole));
  };
}
