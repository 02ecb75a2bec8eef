// Type-checks every `ts` and `tsx` example in the docs. One that starts with `// src/…` is checked as that file.
import { spawnSync } from 'node:child_process';
import { globSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname } from 'node:path';

const FOLDER = 'node_modules/.docs';

rmSync(FOLDER, { recursive: true, force: true });
mkdirSync(FOLDER);
for (const file of ['README.md', ...globSync('docs/*.md')]) {
  const text = readFileSync(file, 'utf8');
  for (const { 1: kind, 2: code = '', index } of text.matchAll(/^```(tsx?)\n(.*?)^```/gms)) {
    const sourcePath = /^\/\/ (src\/\S+)/.exec(code)?.[1];
    // Blank lines in front keep an error's line number that of the doc.
    const line = text.slice(0, index).split('\n').length;
    const path = `${FOLDER}/${sourcePath ?? `${basename(file)}.${line}.${kind}`}`;
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, `${sourcePath ? '' : '/** @jsxImportSource react */'}${'\n'.repeat(line)}${code}export {};\n`);
  }
}

const config = {
  extends: '../../tsconfig.json',
  compilerOptions: { rootDirs: ['./src', '../../src'], paths: { 'guestlist-worker': ['../../src/exports.ts'] } },
  include: ['../../src/**/*.d.ts'],
  files: globSync('**/*.{ts,tsx}', { cwd: FOLDER }),
};
writeFileSync(`${FOLDER}/tsconfig.json`, JSON.stringify(config));
process.exit(spawnSync('tsc', ['-p', FOLDER], { stdio: 'inherit', shell: process.platform === 'win32' }).status ?? 1);
