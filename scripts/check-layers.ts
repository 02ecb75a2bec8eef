import { globSync, readFileSync } from 'node:fs';
import { layerProblems } from './layers.ts';

const files = globSync('src/core/**/*.{ts,tsx}').map((file) => [
  file.replaceAll('\\', '/'),
  readFileSync(file, 'utf8'),
]);
const problems = layerProblems(Object.fromEntries(files));
for (const problem of problems) console.error(problem);
process.exit(problems.length ? 1 : 0);
