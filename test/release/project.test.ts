// An operator's project from a release, with today's packages installed in it.

import { execFile } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { beforeAll, describe, expect, test } from 'vitest';
import { callerAt, ok } from '../support/caller.ts';
import { scratchFolder, startProgram } from '../support/cli.ts';
import { startResend } from '../support/resend.ts';
import { details } from '../support/site.ts';
import { fixturesOf, RELEASES } from './fixtures.ts';

let built = '';

// The packages are built from a copy, as building replaces files that other tests are using.
beforeAll(async () => {
  built = mkdtempSync(join(tmpdir(), 'guestlist-test-'));
  for (const path of ['bin', 'migrations', 'scripts', 'src', 'package.json', 'tsconfig.json', 'wrangler.toml'])
    cpSync(path, join(built, path), { recursive: true, filter: (source) => !source.endsWith('dist') });
  symlinkSync(resolve('node_modules'), join(built, 'node_modules'), 'junction');
  await promisify(execFile)(process.execPath, ['scripts/build.mjs'], { cwd: built });
  return () => rmSync(built, { recursive: true, force: true });
}, 120_000);

describe.for(RELEASES)('a project of release %s', (release) => {
  const { path, json } = fixturesOf(release);

  function upgradedProject() {
    const folder = scratchFolder();
    cpSync(path('project'), folder, { recursive: true });
    mkdirSync(join(folder, 'node_modules'));
    symlinkSync(built, join(folder, 'node_modules/guestlist-worker'), 'junction');
    symlinkSync(join(built, 'src/client'), join(folder, 'node_modules/guestlist-client'), 'junction');
    return folder;
  }

  test('bundles and serves, with its queues and Durable Objects', async () => {
    const resend = await startResend();
    const command = [process.execPath, 'node_modules/guestlist-worker/bin/guestlist.mjs', 'start'];
    const run = startProgram(command, upgradedProject(), { PORT: '0', ...resend.vars });
    await expect.poll(() => /Ctrl-C/.test(run.output) || run.child.exitCode !== null, { timeout: 45_000 }).toBe(true);
    expect(run.output).toContain('/setup?token=');
    const link = new URL(/http\S+\/setup\?token=\S+/.exec(run.output)[0]);

    const setup_token = link.searchParams.get('token');
    const { token } = await ok(callerAt(link.origin).post('/setup', { setup_token, ...details('root') }));
    const admin = callerAt(link.origin, { authorization: `Bearer ${token}` });
    await ok(admin.post('/invites', { email: 'urgent@example.com' }));
    await ok(admin.post('/invites/bulk', 'email\nbulk@example.com\n', { 'content-type': 'text/csv' }));
    await resend.mail.waitFor('urgent@example.com');
    await resend.mail.waitFor('bulk@example.com');
    expect((await admin.page('/admin')).status).toBe(200);
  });

  test('compiles, and so does code that uses every export, option, client method and phrase key', async () => {
    const folder = upgradedProject();
    const { exports, options } = json('names.json');
    const operations = Object.values(json('openapi.json').paths).flatMap((methods) => Object.values(methods));
    const listOf = (type, names) => `(${JSON.stringify(names, null, 1)}) satisfies (keyof ${type})[];`;
    const files = {
      'worker.ts': ['guestlist-worker', listOf('GuestlistOptions', options), listOf('Wording', json('phrases.json'))],
      'client.ts': [
        'guestlist-client',
        listOf(
          'Client',
          operations.map(({ operationId }) => operationId),
        ),
      ],
      'react.ts': ['guestlist-client/react'],
    };
    for (const [file, [module, ...uses]] of Object.entries(files)) {
      const values = exports[module].filter((name) => !name.startsWith('type '));
      const lines = [`import { ${exports[module]} } from '${module}';`, `export default [${values}];`, ...uses];
      writeFileSync(join(folder, file), lines.join('\n'));
    }

    const tsc = [process.execPath, resolve('node_modules/typescript/bin/tsc')];
    const flags = ['--noEmit', '--strict', '--skipLibCheck', '--module', 'preserve'];
    const run = startProgram([...tsc, ...flags, 'src/index.ts', ...Object.keys(files)], folder);
    const [exitCode] = await run.ended;
    expect({ exitCode, output: run.output }).toEqual({ exitCode: 0, output: '' });
  });
});
