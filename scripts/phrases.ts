// Collects every phrase that people read into the type that operators replace wording by.

import { globSync, readFileSync } from 'node:fs';
import { keepFresh } from './fresh.ts';

const CATALOGUE = 'src/wording/phrases.ts';
const MARKED = /\b(?:t|phrase)\(\s*('(?:[^'\\]|\\.)+'|"(?:[^"\\]|\\.)+")/g;

const found = globSync('src/**/*.{ts,tsx}', { exclude: ['src/client'] }).flatMap((file) =>
  [...readFileSync(file, 'utf8').matchAll(MARKED)].map((match) => match[1]),
);
const catalogue = `// Written by \`npm run format\`. Operators key their wording on these, so list a reworded one in released-keys.ts.
export type Phrase =
${[...new Set(found)]
  .sort()
  .map((phrase) => `  | ${phrase}`)
  .join('\n')};
`;

keepFresh(CATALOGUE, catalogue);
