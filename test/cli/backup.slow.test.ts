import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { ok, outcome } from '../support/caller.ts';
import { guestlist, launch, scratchFolder } from '../support/cli.ts';
import { details, SETUP_TOKEN, startEmptySite, startSite } from '../support/site.ts';

async function backUpBusySite() {
  const [site, folder] = [await startSite({ INVITE_SCHEDULE: '0s' }), scratchFolder()];
  const ada = await site.join({
    note: 'Zoë "quoted" \u2028\\ \n🎉',
    metadata: { n: 1.5, list: [null] },
    quota: { max_bytes: Number.MAX_SAFE_INTEGER },
  });
  const invite = await ok(ada.post('/invites/generate'));
  await ok(site.admin.post('/invites/bulk', { count: 2500 }));
  await site.settle();
  expect(await guestlist(folder, ['backup', 'b'], site.vars)).toEqual({
    exitCode: 0,
    output: expect.stringMatching(/^Wrote [\d,]+ rows/),
  });
  return { site, folder, ada, invite };
}

const tablesIn = (db) =>
  Object.fromEntries(
    db
      .all("select name from sqlite_master where type = 'table'")
      .map(({ name }) => [name, db.all(`select * from ${name}`)]),
  );

test('a backup restored into an empty database gives the same rows, and its sessions and invites still work', async () => {
  const { site, folder, ada, invite } = await backUpBusySite();
  const copy = await startEmptySite();
  await copy.fireCron();
  expect(await guestlist(folder, ['restore', 'b'], copy.vars)).toEqual({
    exitCode: 0,
    output: expect.stringMatching(/^Restored [^\n]*$/),
  });
  expect(tablesIn(copy.db)).toEqual(tablesIn(site.db));
  await ok(copy.as(ada.token).get('/me'));
  await ok(copy.register(invite.code, 'bob'));

  const before = copy.db.count('users');
  expect(await guestlist(folder, ['restore', 'b'], copy.vars)).toEqual({
    exitCode: 1,
    output: 'The database is not empty. Restore into a new one.',
  });
  expect(copy.db.count('users')).toBe(before);
  expect((await guestlist(folder, ['backup', 'b'], copy.vars)).output).toBe(
    'b already exists. Choose another name, or use --force to overwrite it.',
  );
  expect((await guestlist(folder, ['restore', 'b'], { SECRET_KEY: 'x'.repeat(32) })).output).toContain(
    'Warning: SECRET_KEY differs',
  );
});

test('an interrupted restore leaves the site offline, and can be resumed', async () => {
  const { site, folder, invite } = await backUpBusySite();
  const copy = await startEmptySite({}, { migrated: false });
  let pages = 0;
  // One response is lost after its commit. Later, the connection fails permanently.
  copy.db.fault = (body) => body.includes('$.rows') && (++pages === 2 ? 'after' : pages > 6 && 'before');
  expect(await guestlist(folder, ['restore', 'b'], copy.vars)).toEqual({
    exitCode: 1,
    output: expect.stringMatching(/Could not connect.*stays offline/),
  });
  expect((await copy.stranger.get('/health')).body.fault).toBe('paused');
  expect(await outcome(copy.stranger.get(`/invites/${invite.code}`))).toBe('503 UNAVAILABLE');
  expect(await outcome(copy.stranger.post('/setup', { setup_token: SETUP_TOKEN, ...details('eve') }))).toBe(
    '503 UNAVAILABLE',
  );

  copy.db.fault = undefined;
  expect((await guestlist(folder, ['restore', 'b'], copy.vars)).output).toMatch(/^Resuming after page 5/);
  expect(tablesIn(copy.db)).toEqual(tablesIn(site.db));
});

test('nothing is restored from a corrupt backup, or one from a newer version', async () => {
  const { folder } = await backUpBusySite();
  const original = readFileSync(join(folder, 'b'));
  const text = gunzipSync(original).toString();
  const files = [
    [original.subarray(0, -3), /^x is corrupt/],
    [original.with(5000, original[5000] ^ 1), /^x is corrupt/],
    [gzipSync(text.replace(/\n.*\n/, '\n')), /^x is corrupt/],
    ['', /^x is corrupt/],
    [gzipSync(text.replace('"version":1', '"version":2')), /^x is from a newer version/],
    [gzipSync(text.replace('0000_initial', '9999_later')), /^x is from a newer version/],
  ];
  for (const [content, message] of files) {
    writeFileSync(join(folder, 'x'), content);
    expect(await guestlist(folder, ['restore', 'x'])).toEqual({ exitCode: 1, output: expect.stringMatching(message) });
  }
  expect((await guestlist(folder, ['restore', 'missing'])).output).toBe('missing does not exist.');
  expect(existsSync(join(folder, '.data'))).toBe(false);
});

test('a backup pauses writes but not reads, and the pause expires if the process is killed', async () => {
  const [site, folder] = [await startSite(), scratchFolder()];
  const blocked = Promise.withResolvers();
  site.db.fault = (body) => body.includes('rowid as source_rowid') && blocked.promise;
  const backup = launch(folder, ['backup', 'b'], site.vars);
  await expect.poll(() => site.db.count('pauses')).toBe(1);
  await ok(site.admin.get('/me'));
  const refused = await site.admin.post('/invites');
  expect([refused.status, refused.headers.get('retry-after'), site.db.count('invites')]).toEqual([503, '5', 0]);

  backup.signalGroup('SIGKILL');
  await backup.ended;
  blocked.resolve('before');
  site.db.run('update pauses set until = until - 30000');
  await site.invite();
  expect(existsSync(join(folder, 'b'))).toBe(false);
});

test('a backup whose pause expires fails and leaves no file', async () => {
  const [site, folder] = [await startSite(), scratchFolder()];
  site.db.fault = (body) => void (body.includes('rowid as source_rowid') && site.db.run('update pauses set until = 0'));
  expect(await guestlist(folder, ['backup', 'b'], site.vars)).toEqual({
    exitCode: 1,
    output: expect.stringMatching(/^The backup stalled/),
  });
  expect(readdirSync(folder)).toEqual([]);
});

test('nothing that strangers send to a new site stops a restore', async () => {
  const [site, folder] = [await startSite(), scratchFolder()];
  await guestlist(folder, ['backup', 'b'], site.vars);
  const settings = { WAITLIST: 'true', OPEN_REGISTRATION: 'true', APPLICATION_TTL: '1d' };
  const copy = await startEmptySite(settings, { hostname: 'localhost' });
  await ok(copy.register(undefined, 'expired'));
  await copy.fireCron();
  await copy.advance('2d');
  await copy.fireCron();
  expect(copy.db.count("users where status = 'deleted'")).toBe(1);
  expect((await copy.stranger.page('/oauth/jwks')).status).toBe(200);
  await ok(copy.stranger.post('/auth/passkey/options'));
  await ok(copy.stranger.post('/waitlist', { email: 'eve@example.com' }));
  await ok(copy.register(undefined, 'eve2'));
  await copy.logIn('root');
  await copy.settle();
  expect(await guestlist(folder, ['restore', 'b'], copy.vars)).toMatchObject({ exitCode: 0 });
  expect(tablesIn(copy.db)).toEqual(tablesIn(site.db));
});

test("a restore never replaces imported invites, or the rows of a table that isn't Guestlist's", async () => {
  const [site, folder] = [await startSite(), scratchFolder()];
  await guestlist(folder, ['backup', 'b'], site.vars);
  const [withInvite, withTable] = [await startEmptySite(), await startEmptySite()];
  writeFileSync(join(folder, 'codes.csv'), 'code\nwelcome\n');
  await guestlist(folder, ['import', 'codes.csv'], withInvite.vars);
  withTable.db.run('create table notes as select 1 as id');
  for (const { vars } of [withInvite, withTable])
    expect((await guestlist(folder, ['restore', 'b'], vars)).output).toMatch(/^The database is not empty/);
});
