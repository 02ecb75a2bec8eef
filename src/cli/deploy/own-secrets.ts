import { globSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { PACKAGE_ROOT, type Project } from '../project.ts';

/** The source files in the entry file's folder. In a clone of Guestlist, only the entry file is the operator's. */
function ownSourceFiles({ configPath, main }: Project): string[] {
  const entry = join(dirname(configPath), main);
  if (dirname(configPath) === PACKAGE_ROOT) return globSync(entry);
  const exclude = (path: string) => basename(path) === 'node_modules';
  return globSync('**/*.{ts,tsx,mts,js,jsx,mjs}', { cwd: dirname(entry), exclude }).map((file) =>
    join(dirname(entry), file),
  );
}

/** .env may hold secrets that are not for the Worker, so this drops each that the operator's own code does not name. */
export function dropUnusedSecrets(project: Project): Project {
  const entries = Object.entries(project.ownVars);
  const files = entries.length ? ownSourceFiles(project) : [];
  const words = new Set(files.flatMap((file) => readFileSync(file, 'utf8').match(/\w+/g) ?? []));
  const unused = entries.map(([name]) => name).filter((name) => !words.has(name));
  if (unused.length) console.log(`These are not uploaded, because your code does not name them: ${unused.join(', ')}.`);
  return { ...project, ownVars: Object.fromEntries(entries.filter(([name]) => words.has(name))) };
}
