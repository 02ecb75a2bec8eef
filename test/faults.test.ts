import { expect, test } from 'vitest';
import { ok, outcome } from './support/caller.ts';
import { expectTooLarge } from './support/oversize.ts';
import { PASSWORD, SECRET_KEY, startEmptySite, startSite } from './support/site.ts';

test('a body that is not a JSON object is rejected, and changes nothing', async () => {
  const site = await startSite();
  const before = site.db.dump();
  const bodies = [
    ['{"max_uses":'],
    ['[]'],
    ['null'],
    ['"text"'],
    ['{"max_uses":5}', { 'content-type': 'application/x-www-form-urlencoded' }],
  ];
  for (const [body, headers] of bodies) {
    expect((await site.admin.post('/invites', body, headers)).body, body).toMatchObject({
      error: true,
      code: 'VALIDATION_FAILED',
      validation_errors: { form_errors: [expect.any(String)], field_errors: {} },
    });
  }
  for (const note of ['a\u0000b', '\ud800'])
    expect(await outcome(site.admin.post('/invites', { note }))).toBe('400 VALIDATION_FAILED');
  expect(site.db.dump()).toBe(before);
  await ok(site.admin.post('/invites/generate', ''));
});

test('an unknown route is a JSON error under the API, and a page elsewhere', async () => {
  const site = await startSite();
  expect(await outcome(site.admin.get('/nothing'))).toBe('404 NOT_FOUND');
  expect(await outcome(site.admin.put('/me', {}))).toBe('404 NOT_FOUND');
  expect(await outcome(site.stranger.get('/invites/%E0%00'))).toBe('404 INVITE_NOT_FOUND');
  expect(await site.stranger.page('/nothing')).toMatchObject({
    status: 404,
    text: expect.stringContaining('Page not found'),
  });
});

test('a body over 64 KB is too large, with or without Content-Length', async () => {
  const site = await startSite();
  for (const path of ['/api/v3/auth/login', '/login'])
    for (const chunked of [false, true]) await expectTooLarge(site, path, 65 * 1024, { chunked });
});

test('a database failure is a 503, with no SQL in the response and no secret in the log', async () => {
  const site = await startSite();
  const { code } = await site.invite();
  site.db.run('drop table invite_uses');
  site.db.isBroken = true;
  const broken = await site.register(code, 'ada');
  site.db.fault = () => 'before';
  for (const { status, body } of [broken, await site.admin.get('/me')]) {
    expect([status, body]).toEqual([
      503,
      {
        error: true,
        code: 'UNAVAILABLE',
        message: expect.not.stringMatching(/sql|table/i),
        request_id: expect.any(String),
      },
    ]);
    await expect.poll(() => site.logs.join()).toContain(body.request_id);
  }
  expect((await site.admin.page('/invites')).status).toBe(503);
  expect(site.db.count('users')).toBe(1);
  expect(site.logs.join()).toMatch(/"route":"\/api\/v3\/auth\/register","status":503[^}]*no such table/);
  for (const secret of [code, 'ada@', 'scrypt', PASSWORD, SECRET_KEY, site.admin.token, site.vars.TURSO_AUTH_TOKEN]) {
    expect(site.logs.join()).not.toContain(secret);
  }
});

test('a database response lost after the commit still gives success, one row and its email', async () => {
  const site = await startSite();
  const loseNextChange = () => {
    const faults = ['after'];
    site.db.fault = (body) => body.includes('refusals') && faults.pop();
  };
  loseNextChange();
  const { code } = await ok(site.admin.post('/invites/generate'));
  loseNextChange();
  await ok(site.register(code, 'ada'));
  loseNextChange();
  await ok(site.signedIn(await ok(site.logIn('root'))).get('/me'));
  expect(['invites', 'users', 'sessions'].map((table) => site.db.count(table))).toEqual([1, 2, 2]);
  await site.mail.waitFor('ada@example.com');
});

test('the health check says what kind of problem there is', async () => {
  const health = async (site) => (await site.stranger.get('/health')).body;
  const site = await startEmptySite();
  expect(await health(site)).toEqual({ ok: true });
  site.db.fault = () => 'before';
  expect(await health(site)).toMatchObject({ code: 'UNAVAILABLE', fault: 'database' });
  expect(await health(await startEmptySite({}, { migrated: false }))).toMatchObject({ fault: 'migrations' });
  expect(await health(await startEmptySite({ MAX_INVITES: 'lots' }))).toMatchObject({ fault: 'settings' });
});

test('a change whose reply is lost, and whose member is deleted before it is resent, is no server error', async () => {
  const site = await startSite();
  const ada = await site.join();
  let sent = 0;
  site.db.fault = async (body) => {
    if (!body.includes('user.updated') || !body.includes('insert into events')) return undefined;
    if (++sent === 1) return 'after';
    site.db.fault = undefined;
    await ok(site.admin.delete(`/users/${ada.id}`));
  };
  expect(await outcome(site.admin.patch(`/users/${ada.id}`, { can_invite: false }))).toBe('409 ALREADY_DECIDED');
});
