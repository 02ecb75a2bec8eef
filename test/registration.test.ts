import { expect, test } from 'vitest';
import { ok, outcome, race } from './support/caller.ts';
import { details, PASSWORD, SETUP_TOKEN, startEmptySite, startSite } from './support/site.ts';

test('ten concurrent setup requests create one admin', async () => {
  const site = await startEmptySite();
  site.db.delayMs = 20;
  const outcomes = await race(10, (n) =>
    site.stranger.post('/setup', { setup_token: SETUP_TOKEN, ...details(`admin${n}`) }),
  );
  expect(outcomes).toEqual({ 200: 1, '409 ALREADY_SET_UP': 9 });
});

test('without SETUP_TOKEN, nobody can run setup', async () => {
  const site = await startEmptySite({ SETUP_TOKEN: '' });
  expect(await outcome(site.stranger.post('/setup', { setup_token: 'undefined', ...details('eve') }))).toBe(
    '403 FORBIDDEN',
  );
});

test('a visitor cannot find out which usernames or emails exist', async () => {
  const site = await startSite();
  const taken = await site.register('nosuchcode', 'root');
  expect(taken.body).toEqual((await site.register('nosuchcode', 'nobody')).body);
  expect(taken.body).toMatchObject({
    code: 'INVITE_NOT_FOUND',
    validation_errors: { field_errors: { invite_code: [expect.any(String)] } },
  });
  const codeless = await site.register(undefined, 'root');
  expect([codeless.status, Object.keys(codeless.body.validation_errors.field_errors)]).toEqual([400, ['invite_code']]);
});

test('a link scanner that opens an invite does not use it up', async () => {
  const site = await startSite();
  const { code, url } = await site.invite();
  for (const method of ['GET', 'HEAD']) {
    for (const link of [url, `${site.origin}/api/v3/invites/${code}`, `${site.origin}/auth/register?code=${code}`]) {
      expect((await fetch(link, { method })).status).toBe(200);
    }
  }
  await ok(site.register(code));
});

test('registering with a taken username or email does not use the invite', async () => {
  const site = await startSite();
  const { code } = await site.invite();
  expect((await site.register(code, 'ROOT', { email: 'new@example.com' })).body).toEqual({
    error: true,
    code: 'NAME_TAKEN',
    message: 'That username is taken. Choose another.',
    validation_errors: { form_errors: [], field_errors: { name: ['That username is taken. Choose another.'] } },
  });
  expect(await outcome(site.register(code, 'ada', { email: ' Root@Example.com' }))).toBe('409 EMAIL_TAKEN');
  await ok(site.register(code, 'ada'));
});

test('if 50 people use a single-use invite at once, one registers', async () => {
  const site = await startSite();
  const { code } = await site.invite();
  site.db.delayMs = 20;
  expect(await race(50, () => site.register(code))).toEqual({ 200: 1, '410 INVITE_USED': 49 });
  expect([site.db.count('users'), site.db.count('invite_uses')]).toEqual([2, 1]);
});

test('if ten people register one username at once, one gets it and one use is spent', async () => {
  const site = await startSite();
  const { code } = await site.invite({ max_uses: 10 });
  site.db.delayMs = 20;
  expect(await race(10, (n) => site.register(code, 'ada', { email: `ada${n}@example.com` }))).toEqual({
    200: 1,
    '409 NAME_TAKEN': 9,
  });
  expect((await ok(site.admin.get('/invites'))).invites[0].uses).toBe(1);
});

test('a code is accepted in any case, with spaces or look-alike characters, or as a full link', async () => {
  const site = await startSite();
  const { url } = await site.invite({ code: 'ab01cd10', max_uses: null });
  for (const typed of [
    ' AB01CD10 ',
    'abOlcdIo',
    url,
    `${url}/?utm_source=chat`,
    `${site.origin}/auth/register?code=ab01cd10`,
  ]) {
    await ok(site.register(typed));
  }
  expect((await ok(site.admin.get('/invites'))).invites).toMatchObject([
    { status: 'pending', uses: 5, max_uses: null, used: true },
  ]);
});

test('fields can be sent under their aliases', async () => {
  const site = await startSite({ REQUIRE_APPROVALS: 'off' });
  const { code } = await site.invite();
  const body = { code, username: 'Ada_L', email: 'Ada@Example.com ', password: PASSWORD };
  expect(await ok(site.stranger.post('/auth/register', body))).toMatchObject({ require_approvals: false });
  for (const who of [{ username: 'ADA_L' }, { email: 'ada@example.com' }, { name: 'ADA@example.com' }]) {
    const { user } = await ok(site.stranger.post('/auth/login', { ...who, password: PASSWORD }));
    expect(user).toMatchObject({ name: 'ada_l', email: 'ada@example.com', status: 'active' });
  }
});

test('the error names each invalid field', async () => {
  const site = await startSite();
  const { code } = await site.invite();
  const bad = {
    name: ['ab', '_ada', 'a'.repeat(21), 'adä', 'a b c', 7, null],
    email: ['ada', 'a@b', 'a@b.c\nbcc:x@y.z', []],
    password: ['short', 'x'.repeat(257), 12345678],
  };
  for (const [field, values] of Object.entries(bad)) {
    for (const value of values) {
      const { status, body } = await site.register(code, 'ada', { [field]: value });
      expect([status, Object.keys(body.validation_errors.field_errors)], String(value)).toEqual([400, [field]]);
    }
  }
  expect(site.db.count('users')).toBe(1);
});
