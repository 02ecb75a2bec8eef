// Has the type checker read every `ts` and `tsx` example in the docs.
import { spawnSync } from 'node:child_process';
import { globSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';

const FOLDER = 'node_modules/.docs';

rmSync(FOLDER, { recursive: true, force: true });
mkdirSync(FOLDER);
for (const file of ['README.md', ...globSync('docs/*.md')]) {
  const text = readFileSync(file, 'utf8');
  for (const { 1: kind, 2: code, index } of text.matchAll(/^```(tsx?)\n(.*?)^```/gms)) {
    // Blank lines in front keep an error's line number that of the doc.
    const line = text.slice(0, index).split('\n').length;
    writeFileSync(
      `${FOLDER}/${basename(file)}.${line}.${kind}`,
      `/** @jsxImportSource react */${'\n'.repeat(line)}${code}export {};\n`,
    );
  }
}

const config = {
  extends: '../../tsconfig.json',
  compilerOptions: { paths: { 'guestlist-worker': ['../../src/exports.ts'] } },
  include: ['../../src/**/*.d.ts'],
  files: globSync('*', { cwd: FOLDER }),
};
writeFileSync(`${FOLDER}/tsconfig.json`, JSON.stringify(config));
process.exit(spawnSync('tsc', ['-p', FOLDER], { stdio: 'inherit', shell: process.platform === 'win32' }).status ?? 1);
