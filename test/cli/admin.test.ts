import { expect, test } from 'vitest';
import { ok, outcome } from '../support/caller.ts';
import { guestlist, scratchFolder } from '../support/cli.ts';
import { startSite } from '../support/site.ts';

test('admin gives a locked-out operator a one-time link, and needs only the database', async () => {
  const site = await startSite();
  const ada = await site.join({ name: 'ada' });
  const run = (...args) => guestlist(scratchFolder(), ['admin', ...args], site.db.vars);
  const resetWith = ({ output }) =>
    outcome(site.stranger.post('/auth/reset', { token: /token=(\S+)/.exec(output)[1], password: 'a new password' }));

  const link = await run();
  expect([await resetWith(link), await resetWith(link)]).toEqual(['200', '400 VALIDATION_FAILED']);
  const root = site.signedIn(await ok(site.logIn('root', 'a new password')));

  await ok(root.post(`/users/${ada.id}/suspend`));
  expect(await run('ada')).toEqual({
    exitCode: 1,
    output: 'That account is not an active admin. To make it one, add --promote.',
  });
  expect(await resetWith(await run('Ada@example.com', '--promote'))).toBe('200');
  expect((await ok(site.logIn('ada', 'a new password'))).user.role).toBe('admin');

  expect((await run('ada', '--email', 'nonsense')).exitCode).toBe(2);
  expect((await run('ada', '--email', 'root@example.com')).exitCode).toBe(1);
  await run('ada@example.com', '--email', 'Ada@firm.example');
  expect((await ok(site.logIn('ada@firm.example', 'a new password'))).user.email_verified).toBe(true);

  const expired = await run();
  await site.advance('61m');
  expect(await resetWith(expired)).toBe('400 VALIDATION_FAILED');
});

test('every command has help, and a usage error exits with 2', async () => {
  const folder = scratchFolder();
  const names = (await guestlist(folder, ['--help'])).output.match(/(?<=^ {2})\w+/gm);
  expect(names).toEqual([
    'init',
    'start',
    'demo',
    'deploy',
    'doctor',
    'import',
    'backup',
    'restore',
    'admin',
    'migrate',
    'register',
  ]);
  expect(await guestlist(folder, ['import', '--help'])).toEqual({
    exitCode: 0,
    output: expect.stringContaining('--dry-run'),
  });
  for (const args of [['nonsense'], ['backup'], ['migrate', '--force']])
    expect((await guestlist(folder, args)).exitCode).toBe(2);
});
