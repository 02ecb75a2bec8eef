import { existsSync, readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, inject, test } from 'vitest';
import { startProgram } from '../support/cli.ts';

test.skipIf(!inject('sqld'))('sqld ends and its data goes, even when the tests are killed', async () => {
  const script = `
    const { startSqld } = await import(${JSON.stringify(pathToFileURL(resolve('scripts/sqld.ts')))});
    const { url, database } = await startSqld(process.argv[1]);
    console.log(JSON.stringify({ url, file: database.prepare('pragma database_list').all()[0].file }));`;
  const run = startProgram([process.execPath, '--input-type=module', '--eval', script, inject('sqld')], '.');
  await expect.poll(() => run.output).toContain('"file"');
  const { url, file } = JSON.parse(/\{.*\}/.exec(run.output)[0]);
  expect((await fetch(`${url}/health`)).status).toBe(200);

  run.signalGroup('SIGKILL');
  // The folder is removed only after the server has ended.
  await expect.poll(() => existsSync(dirname(file))).toBe(false);
  await run.ended;
});

test('the lock file keeps sqld for development only, optional, and without its install script', () => {
  const lock = readFileSync('package-lock.json', 'utf8');
  const binaries = Object.entries(JSON.parse(lock).packages).filter(([path]) => path.includes('@sqld/'));
  expect(binaries).not.toEqual([]);
  for (const [path, entry] of binaries) {
    expect(entry, path).toMatchObject({ dev: true, optional: true });
    // npm 10 ignores allowScripts, and runs each script that the lock file marks. This one fails, and npm then
    // removes the binary.
    expect(entry.hasInstallScript, `Remove hasInstallScript from ${path} in the lock file`).toBeUndefined();
  }
  expect(lock).not.toMatch(/"resolved": "http/);
});
