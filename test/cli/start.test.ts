import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { callerAt, ok } from '../support/caller.ts';
import { guestlist, scratchFolder, startLocally } from '../support/cli.ts';
import { startDatabase } from '../support/database.ts';
import { details } from '../support/site.ts';

test('start needs no settings, prints emails, keeps its data, and leaves nothing running', async () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, '.env'), '\ufeffSITE_NAME="The Club"\r\nMAX_INVITES=5\r\n');
  const first = await startLocally(folder, { MAX_INVITES: '7' });
  const stranger = callerAt(first.origin);
  const { token } = await ok(stranger.post('/setup', { setup_token: first.setupToken, ...details('root') }));
  const admin = (origin) => callerAt(origin, { authorization: `Bearer ${token}` });
  const { code } = await ok(admin(first.origin).post('/invites/generate'));
  const { status_url } = await ok(stranger.post('/auth/register', { code, ...details('ada') }));
  await expect.poll(() => first.output).toContain('We received your application to The Club');

  first.signalGroup('SIGINT');
  await first.ended;
  await expect(fetch(first.origin)).rejects.toThrow();
  expect(readFileSync(join(folder, '.data/guestlist.db'), 'latin1')).toContain('ada@example.com');

  const second = await startLocally(folder, { MAX_INVITES: '7' });
  expect(second.setupToken).toBeUndefined();
  expect(await ok(admin(second.origin).get('/invites'))).toMatchObject({
    invites_remaining: 6,
    invites: [{ used_by: { name: 'ada' } }],
  });
  expect((await callerAt(second.origin).page(new URL(status_url).pathname)).status).toBe(200);
});

test('a remote database is migrated only on request, and only once by concurrent runs', async () => {
  const [folder, db] = [scratchFolder(), await startDatabase({ migrated: false })];
  const env = { ...db.vars, PORT: '0' };
  expect(await guestlist(folder, ['start'], env)).toEqual({
    exitCode: 1,
    output: 'The database has pending migrations. Run npm run migrate.',
  });
  db.delayMs = 200;
  const runs = await Promise.all([guestlist(folder, ['migrate'], env), guestlist(folder, ['migrate'], env)]);
  expect(runs.map(({ exitCode }) => exitCode)).toEqual([0, 0]);
  expect(db.count('users')).toBe(0);

  db.run("insert into migrations values ('9999_later', 0)");
  expect((await guestlist(folder, ['migrate'], env)).output).toMatch(/^The database is from a newer version/);
});

test('each startup error prints one line and exits with 1', async () => {
  const [folder, db] = [scratchFolder(), await startDatabase()];
  const port = new URL(db.vars.TURSO_DATABASE_URL).port;
  const cases = [
    [{ PORT: port }, `Port ${port} is already in use. Set PORT to use a different one.`],
    [{ PORT: '0', MAX_INVITES: 'lots' }, 'MAX_INVITES must be a whole number from 0 to 1000.'],
    [
      { PORT: '0', ...db.vars, TURSO_AUTH_TOKEN: 'wrong' },
      'The database rejected the auth token. Check TURSO_AUTH_TOKEN.',
    ],
  ];
  for (const [env, output] of cases) expect(await guestlist(folder, ['start'], env)).toEqual({ exitCode: 1, output });
});
