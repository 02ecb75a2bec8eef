import { existsSync, readFileSync, writeFileSync } from 'node:fs';

/** Writes a generated file. With `--check`, it writes nothing, and fails if the file is out of date. */
export function keepFresh(file: string, text: string): void {
  if (!process.argv.includes('--check')) writeFileSync(file, text);
  else if (!existsSync(file) || readFileSync(file, 'utf8') !== text) {
    console.error(`${file} is out of date. Run \`npm run format\`.`);
    process.exitCode = 1;
  }
}
