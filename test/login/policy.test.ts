import { expect, test } from 'vitest';
import { ok, outcome } from '../support/caller.ts';
import { guestlist, scratchFolder } from '../support/cli.ts';
import { startFactorSite, withPassword } from '../support/factors.ts';
import { details, PASSWORD, SETUP_TOKEN, startEmptySite } from '../support/site.ts';

const STALE = '403 REAUTHENTICATION_REQUIRED';
const MUST_ENROLL = '403 TWO_FACTOR_SETUP_REQUIRED';

test('with a factor, every sensitive action needs authentication within ten minutes, and without one, none does', async () => {
  const site = await startFactorSite();
  const { admin } = site;
  const [ada, enrolled, nextAdmin] = [
    await site.join(),
    await site.confirmedMember(),
    await site.apply({ role: 'admin' }),
  ];
  const adminInvite = await site.invite({ role: 'admin' });
  await site.addTotp(enrolled);
  await site.skip('11m');
  await ok(admin.post('/api-keys', { name: 'as released' }));
  await site.confirmEmail(admin);
  const [app, device] = [await site.addTotp(admin), await site.addPasskey(admin)];
  const actions = [
    () => admin.post('/api-keys', { name: 'app' }),
    () => admin.post('/webhooks', { url: 'http://127.0.0.1:1', events: ['referral.milestone'] }),
    () => admin.post(`/users/${ada.id}/password-link`),
    () => admin.patch(`/users/${ada.id}`, { email: 'other@example.com' }),
    () => admin.patch(`/users/${ada.id}`, { role: 'admin' }),
    () => admin.post('/invites', { role: 'admin' }),
    () => admin.post('/invites/bulk', { count: 1, role: 'admin' }),
    () => admin.post('/invites/bulk', 'email,role\nm@example.com,admin', { 'content-type': 'text/csv' }),
    () => admin.post(`/invites/${adminInvite.id}/renew`),
    () => admin.post(`/applications/${nextAdmin.id}/approve`),
    () => admin.delete(`/users/${enrolled.id}/two-factor`),
    () => admin.patch('/me', { ...withPassword, email: 'new@example.com' }),
    () => admin.post('/auth/password', { ...withPassword, password: PASSWORD }),
    () => admin.post('/me/totp', withPassword),
    () => admin.post('/me/passkeys/options'),
    () => admin.post('/me/recovery-codes'),
    () => admin.delete(`/me/passkeys/${device.id}`),
    () => admin.delete('/me/totp'),
    () => admin.delete('/me', withPassword),
  ];
  await site.skip('10m');
  for (const action of actions) expect(await outcome(action()), String(action)).toBe(STALE);
  await ok(admin.post('/invites', { role: 'moderator' }));
  await ok(admin.post('/auth/reauthenticate', { code: await app.nextCode() }));
  for (const action of actions) expect(await outcome(action()), String(action)).toBe('200');
});

test('no API key or password link gets round a second factor', async () => {
  const site = await startFactorSite();
  const [key, ada, bob] = [await site.key(), await site.confirmedMember(), await site.confirmedMember()];
  const app = await site.addTotp(ada);
  for (const path of ['/me/totp', '/me/passkeys/options'])
    expect(await outcome(key.actingAs(bob.id).post(path, withPassword))).toBe('403 FORBIDDEN');
  const asAda = key.actingAs(ada.id);
  expect(await outcome(asAda.post('/auth/reauthenticate', { code: await app.nextCode() }))).toBe('403 FORBIDDEN');
  expect(await outcome(asAda.patch('/me', { ...withPassword, email: 'thief@example.com' }))).toBe(STALE);
  expect(await outcome(key.delete(`/users/${ada.id}/two-factor`))).toBe('403 FORBIDDEN');

  const token = new URL((await ok(key.post(`/users/${ada.id}/password-link`))).url).searchParams.get('token');
  await ok(site.stranger.post('/auth/reset', { token, password: 'a new password' }));
  expect(await outcome(key.post('/auth/login', { name: ada.name, password: 'a new password' }))).toBe(
    '401 SECOND_FACTOR_REQUIRED',
  );
});

test("an admin resets another member's factors, which is audited and mailed, and the operator resets an admin's", async () => {
  const site = await startFactorSite();
  const ada = await site.confirmedMember();
  await Promise.all([site.addTotp(ada), site.confirmEmail(site.admin).then(site.addTotp)]);
  const device = await site.addPasskey(ada);
  await ok(site.admin.delete(`/users/${ada.id}/two-factor`, { reason: 'Lost phone' }));
  expect([
    await outcome(ada.get('/me')),
    await outcome(site.logInWithPasskey(device)),
    await outcome(site.logIn(ada.name)),
  ]).toEqual(['401 UNAUTHENTICATED', '401 INVALID_CREDENTIALS', '200']);
  await site.mail.waitFor(ada, /Two-factor authentication was reset/);
  expect((await ok(site.admin.get('/audit?type=user.two_factor_reset'))).events).toMatchObject([
    { reason: 'Lost phone' },
  ]);

  expect(await outcome(site.admin.delete(`/users/${site.admin.id}/two-factor`))).toBe('403 FORBIDDEN');
  const rescue = (...flags) => guestlist(scratchFolder(), ['admin', ...flags], site.vars);
  expect((await rescue()).output).toContain('add --reset-two-factor');
  expect(await outcome(site.logIn('root'))).toBe('401 SECOND_FACTOR_REQUIRED');
  await rescue('root', '--reset-two-factor');
  await ok(site.logIn('root'));
});

test('REQUIRE_TWO_FACTOR=all allows only enrolling, at the API, the pages and the gate, until there is a factor', async () => {
  const site = await startFactorSite({ REQUIRE_TWO_FACTOR: 'all' });
  const { admin } = site;
  for (const call of [
    admin.get('/invites'),
    admin.post('/invites'),
    admin.get('/users'),
    admin.patch('/me', withPassword),
  ])
    expect(await outcome(call)).toBe(MUST_ENROLL);
  const gate = await admin.get('/auth/verify');
  expect([gate.body.code, gate.headers.get('location'), gate.headers.get('remote-id')]).toEqual([
    'TWO_FACTOR_SETUP_REQUIRED',
    `${site.origin}/account/two-factor`,
    null,
  ]);
  expect((await admin.page('/admin')).location).toBe('/account/two-factor?next=%2Fadmin');
  expect((await site.stranger.page('/login', details('root'))).location).toBe('/account/two-factor?next=%2Finvites');
  const login = await ok(site.logIn('root'));
  expect(login.setup_required).toBe(true);
  await ok(site.signedIn(login).post('/auth/logout'));
  await ok(admin.get('/me'));
  await ok(admin.post('/me/confirmation'));
  await site.addTotp(await site.confirmEmail(admin));
  await ok(admin.get('/auth/verify'));

  const [key, ada] = [await site.key(), await site.join()];
  expect(await outcome(key.actingAs(ada.id).get('/invites'))).toBe(MUST_ENROLL);
  const { code: invite_code } = await site.invite({ auto_approve: true });
  const external = await ok(
    key.post('/auth/register', { invite_code, name: 'ext', email: 'ext@example.com', external_id: '1' }),
  );
  await ok(key.actingAs(external.user_id).get('/invites'));
  await ok(admin.delete('/me/totp'));
  expect(await outcome(admin.get('/users'))).toBe(MUST_ENROLL);
});

test('REQUIRE_TWO_FACTOR=staff binds a member from the moment that they are promoted', async () => {
  const site = await startFactorSite({ REQUIRE_TWO_FACTOR: 'staff' });
  await site.addPasskey(await site.confirmEmail(site.admin));
  const ada = await site.join();
  await ok(ada.get('/auth/verify'));
  await ok(site.admin.patch(`/users/${ada.id}`, { role: 'moderator' }));
  expect([await outcome(ada.get('/auth/verify')), await outcome(ada.get('/applications'))]).toEqual([
    MUST_ENROLL,
    MUST_ENROLL,
  ]);
});

test('REFUSE_COMMON_PASSWORDS applies wherever a password is chosen, and loses no invite or link', async () => {
  const empty = await startEmptySite({ REFUSE_COMMON_PASSWORDS: 'true' });
  const refused = { validation_errors: { field_errors: { password: [expect.stringContaining('too easy')] } } };
  expect(
    (await empty.stranger.post('/setup', { setup_token: SETUP_TOKEN, ...details('root'), password: 'password1' })).body,
  ).toMatchObject(refused);
  await empty.setUp();
  const { code } = await empty.invite({ auto_approve: true });
  for (const password of ['Password123', 'iloveyou', 'ada@example.com', 'guestlist'])
    expect((await empty.register(code, 'ada', { password })).body, password).toMatchObject(refused);
  const { user_id } = await ok(empty.register(code, 'ada'));
  expect((await empty.admin.post('/auth/password', { ...withPassword, password: '12345678' })).body).toMatchObject(
    refused,
  );
  const token = new URL((await ok(empty.admin.post(`/users/${user_id}/password-link`))).url).searchParams.get('token');
  expect((await empty.stranger.post('/auth/reset', { token, password: 'qwertyuiop' })).body).toMatchObject(refused);
  await ok(empty.stranger.post('/auth/reset', { token, password: 'three unusual lemons' }));
});

test('SESSION_IDLE_TIMEOUT ends a session that is not used, and any use keeps one alive, the gate included', async () => {
  const site = await startFactorSite({ SESSION_IDLE_TIMEOUT: '1h', GATE_DOMAIN: 'localhost' });
  const [idle, busy] = [await site.join(), await site.join()];
  const cookie = (await site.logIn(busy.name)).headers
    .getSetCookie()
    .find((each) => each.includes('gate'))
    .split(';')[0];
  const gated = site.as('', { authorization: '', cookie });
  for (const _ of [1, 2]) {
    await site.skip('40m');
    const usedFrom = site.now() - 1000;
    await Promise.all([ok(busy.get('/me')), ok(gated.get('/auth/verify'))]);
    await expect.poll(() => site.db.count('sessions where last_used_at > ?', usedFrom)).toBe(2);
  }
  for (const _ of [1, 2]) expect(await outcome(idle.get('/me'))).toBe('401 UNAUTHENTICATED');
});
