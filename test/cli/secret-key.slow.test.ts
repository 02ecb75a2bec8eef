import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { guestlist, launch, scratchFolder, startLocally } from '../support/cli.ts';
import { SECRET_KEY, startSite } from '../support/site.ts';

/** A local database that was used with SECRET_KEY, and no key file. */
async function restoreWithoutKey() {
  const folder = scratchFolder();
  await guestlist(folder, ['backup', 'b'], (await startSite()).vars);
  await guestlist(folder, ['restore', 'b']);
  return { folder, keyFile: join(folder, '.data/secret-key') };
}

test('no command replaces a lost key file by itself', async () => {
  const { folder, keyFile } = await restoreWithoutKey();
  expect((await guestlist(folder, ['admin'])).output).toContain('Open this link');
  expect((await guestlist(folder, ['doctor'])).output).toContain('✗ SECRET_KEY: SECRET_KEY is missing');
  expect(await guestlist(folder, ['start'], { PORT: '0' })).toEqual({
    exitCode: 1,
    output: expect.stringMatching(/^SECRET_KEY is missing.*\.data\/secret-key.*--new-secret-key/s),
  });
  expect(existsSync(keyFile)).toBe(false);
});

test('start makes a new key when it is told to', async () => {
  const { folder, keyFile } = await restoreWithoutKey();
  const run = launch(folder, ['start', '--new-secret-key'], { PORT: '0' });
  await expect.poll(() => run.output, { timeout: 45_000 }).toContain('Ctrl-C');
  expect(readFileSync(keyFile, 'utf8')).toMatch(/^[\da-f]{48}\n$/);
});

test.each([
  ['warns about', {}, true],
  ['accepts a rotation to', { PREVIOUS_SECRET_KEY: SECRET_KEY }, false],
])('start %s another key than the database was used with', async (_, vars, warns) => {
  const { folder, keyFile } = await restoreWithoutKey();
  writeFileSync(keyFile, 'x'.repeat(48));
  const { output } = await startLocally(folder, vars);
  expect(output.includes('Warning: SECRET_KEY is not the key')).toBe(warns);
});
