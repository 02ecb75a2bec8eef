import { expect, test } from 'vitest';
import { ok, outcome, race } from './support/caller.ts';
import { startDiscordSite } from './support/discord-site.ts';
import { linkIn, tokenIn } from './support/resend.ts';
import { PASSWORD, startSite } from './support/site.ts';

const current_password = PASSWORD;
const confirm = (site, mail) => site.stranger.post('/auth/verify-email', { token: tokenIn(mail, 'verify-email') });
async function resetToken(site, person, nth = 1) {
  await ok(site.stranger.post('/auth/forgot', { email: person.email }));
  return tokenIn(await site.mail.waitFor(person, /Reset/, nth), '/auth/reset');
}

test('with email confirmation required, an applicant cannot be approved or log in until they confirm', async () => {
  const site = await startSite({ REQUIRE_EMAIL_VERIFICATION: 'on' });
  const [ada, bob] = [await site.apply(), await site.apply({ auto_approve: true })];
  expect(await outcome(site.admin.post(`/applications/${ada.id}/approve`))).toBe('403 FORBIDDEN');
  expect(await outcome(site.logIn(bob.name))).toBe('403 ACCOUNT_PENDING');
  for (const person of [ada, bob]) {
    const mail = await site.mail.waitFor(person, /application/);
    expect(await race(3, () => confirm(site, mail))).toEqual({ 200: 3 });
    expect(site.db.count("events where type = 'user.updated' and user_id = ?", person.id)).toBe(1);
  }
  expect((await ok(site.admin.get('/applications'))).applications).toMatchObject([{ id: ada.id, stage: 'ready' }]);
  expect((await ok(site.logIn(bob.name))).user.email_verified).toBe(true);
});

test('a confirmation link expires, and a new one can be requested', async () => {
  const site = await startSite({ REQUIRE_APPROVALS: 'off' });
  const ada = site.signedIn(await ok(site.logIn((await site.apply()).name)));
  const first = await site.mail.waitFor(ada, /Welcome/);
  await site.advance('4d');
  expect(await outcome(confirm(site, first))).toBe('400 VALIDATION_FAILED');
  await ok(ada.post('/me/confirmation'));
  await ok(confirm(site, await site.mail.waitFor(ada, /Confirm/)));
});

test('a password reset link works once, lasts an hour, and ends every session', async () => {
  const site = await startSite();
  const ada = await site.join();
  const stale = await resetToken(site, ada);
  await site.advance('61m');
  const reset = (token) => site.stranger.post('/auth/reset', { token, password: 'a brand new password' });
  expect(await outcome(reset(stale))).toBe('400 VALIDATION_FAILED');
  const token = await resetToken(site, ada, 2);
  expect(await outcome(site.stranger.post('/auth/verify-email', { token }))).toBe('400 VALIDATION_FAILED');
  expect(await race(3, () => reset(token))).toEqual({ 200: 1, '400 VALIDATION_FAILED': 2 });
  expect([await outcome(ada.get('/me')), await outcome(site.logIn(ada.name))]).toEqual([
    '401 UNAUTHENTICATED',
    '401 INVALID_CREDENTIALS',
  ]);
  expect((await ok(site.logIn(ada.name, 'a brand new password'))).user.email_verified).toBe(true);
});

test('requesting a password reset does not reveal whether the email exists, and reset emails are rate limited', async () => {
  const site = await startSite();
  for (const email of [site.admin.email, 'nobody@example.com'])
    expect(await race(6, () => site.stranger.post('/auth/forgot', { email }))).toEqual({ 200: 6 });
  await site.settle();
  expect(site.mail.sent.map(({ to }) => to[0])).toEqual(Array(3).fill(site.admin.email));
});

test('a password reset unlinks Discord if the email was unconfirmed, and keeps the link if it was confirmed', async () => {
  const site = await startDiscordSite();
  const [ada, bob] = [await site.joinLinked(), await site.joinLinked()];
  await ok(confirm(site, await site.mail.waitFor(bob, /application/)));
  for (const person of [ada, bob])
    await ok(site.stranger.post('/auth/reset', { token: await resetToken(site, person), password: PASSWORD }));
  await site.settle();
  expect([(await ok(site.logIn(ada.name))).user.discord, (await ok(site.logIn(bob.name))).user.discord.id]).toEqual([
    null,
    bob.user.id,
  ]);
  expect([ada, bob].map(({ user }) => site.discord.rolesOf(user).length)).toEqual([0, 1]);
});

test('a password reset link from an admin sets a password, and does not confirm the email', async () => {
  const site = await startSite();
  const ada = await site.join();
  const { url } = await ok(site.admin.post(`/users/${ada.id}/password-link`));
  await ok(
    site.stranger.post('/auth/reset', {
      token: new URL(url).searchParams.get('token'),
      password: 'a brand new password',
    }),
  );
  expect((await ok(site.logIn(ada.name, 'a brand new password'))).user.email_verified).toBe(false);
});

test('changing the password ends the other sessions, and logging out everywhere ends them all', async () => {
  const site = await startSite();
  const ada = await site.join();
  const another = async (password) => site.signedIn(await ok(site.logIn(ada.name, password)));
  const [phone, token, password] = [await another(), await resetToken(site, ada), 'a brand new password'];
  expect(
    (await ada.post('/auth/password', { current_password: 'wrong', password })).body.validation_errors.field_errors,
  ).toHaveProperty('current_password');
  await ok(ada.post('/auth/password', { current_password, password }));
  expect([await outcome(ada.get('/me')), await outcome(phone.get('/me'))]).toEqual(['200', '401 UNAUTHENTICATED']);
  expect(await outcome(site.stranger.post('/auth/reset', { token, password }))).toBe('400 VALIDATION_FAILED');

  const [tablet, laptop] = [await another(password), await another(password)];
  const { sessions } = await ok(ada.get('/me/sessions'));
  expect(sessions.map(({ current }) => current)).toEqual([false, false, true]);
  expect(await outcome(site.admin.delete(`/me/sessions/${sessions[0].id}`))).toBe('404 NOT_FOUND');
  await ok(ada.delete(`/me/sessions/${sessions[0].id}`));
  expect(await outcome(laptop.get('/me'))).toBe('401 UNAUTHENTICATED');
  await ok(tablet.post('/auth/logout-all'));
  expect(await outcome(ada.get('/me'))).toBe('401 UNAUTHENTICATED');
});

test('confirming a new email invalidates links sent to the old email, and notifies the old email', async () => {
  const site = await startSite();
  const ada = await site.join();
  await ok(confirm(site, await site.mail.waitFor(ada, /application/)));
  const token = await resetToken(site, ada);
  expect(await outcome(ada.patch('/me', { name: 'root', current_password }))).toBe('409 NAME_TAKEN');
  expect(await outcome(ada.patch('/me', { email: site.admin.email, current_password }))).toBe('409 EMAIL_TAKEN');
  expect(await ok(ada.patch('/me', { name: 'Lovelace', email: ada.email, current_password }))).toMatchObject({
    name: 'lovelace',
    email_verified: true,
  });
  await ok(ada.patch('/me', { email: 'new@example.com', current_password }));
  await ok(confirm(site, await site.mail.waitFor('new@example.com', /Confirm/)));
  expect(await outcome(site.stranger.post('/auth/reset', { token, password: PASSWORD }))).toBe('400 VALIDATION_FAILED');
  await site.mail.waitFor(ada, /Your email for Guestlist was changed/);
  await site.settle();
  expect(site.db.dump()).not.toContain(ada.email);
});

test('an applicant corrects a mistyped email, and the links sent to the old one stop working', async () => {
  const site = await startSite();
  const ada = await site.apply();
  const astray = await site.mail.waitFor(ada, /application/);
  const path = new URL(ada.status_url).pathname;
  expect(await outcome(site.stranger.patch(path, { email: 'eve@example.com', current_password: 'a guess' }))).toBe(
    '401 INVALID_CREDENTIALS',
  );
  const { status_url } = await ok(site.stranger.patch(path, { email: 'right@example.com', current_password }));
  expect([await outcome(site.stranger.get(path)), await outcome(confirm(site, astray))]).toEqual([
    '404 NOT_FOUND',
    '400 VALIDATION_FAILED',
  ]);
  const mail = await site.mail.waitFor('right@example.com', /Confirm/);
  expect(linkIn(mail, '/status/')).toBe(status_url);
  await ok(confirm(site, mail));
  expect(await ok(site.stranger.get(new URL(status_url).pathname))).toMatchObject({
    email: 'right@example.com',
    email_verified: true,
  });
});

test('a member downloads their data and deletes their account: their invitees stay, and their invites stop working', async () => {
  const site = await startSite({ INVITE_SCHEDULE: '0s' });
  const ada = await site.join({ name: 'lovelace' });
  const bob = await site.join({ invitedBy: ada });
  const { code } = await ok(ada.post('/invites/generate', { note: 'my secret friend' }));
  const data = await ok(ada.get('/me/export'));
  expect(data).toMatchObject({
    user: { name: 'lovelace' },
    invited: [{ name: bob.name }],
    sessions: [{ current: true }],
  });
  expect([data.invites.length, JSON.stringify(data).includes('scrypt')]).toEqual([2, false]);

  expect(await outcome(ada.delete('/me', { current_password: 'wrong' }))).toBe('401 INVALID_CREDENTIALS');
  await ok(ada.delete('/me', { current_password }));
  await site.settle();
  expect(await outcome(site.register(code))).toBe('410 INVITE_CANCELED');
  expect((await ok(site.admin.get(`/users/${bob.id}/tree`))).ancestors).toMatchObject([
    { id: ada.id, name: null, status: 'deleted', depth: 1 },
    { name: 'root', depth: 2 },
  ]);
  expect(site.db.dump()).not.toMatch(/lovelace|secret friend/);
  await site.apply({ name: 'lovelace' });
});

test('APPLICATION_TTL removes abandoned applications, including those from before it was set', async () => {
  const site = await startSite({ APPLICATION_TTL: '7d' });
  const [ada, earlier, bob] = [await site.apply(), await site.apply(), await site.join()];
  site.db.run(
    "delete from jobs where subscriber = 'application.expire' and event_id in (select id from events where user_id = ?)",
    earlier.id,
  );
  await site.advance('6d');
  await site.fireCron();
  expect((await ok(site.admin.get('/applications'))).applications).toHaveLength(2);
  await site.advance('2d');
  expect((await site.mail.waitFor(ada, /not approved/)).text).toContain('expired before');
  await site.fireCron();
  expect([(await ok(site.admin.get('/applications'))).applications, await outcome(bob.get('/me'))]).toEqual([
    [],
    '200',
  ]);
});

test('correcting an email replaces the server invite only within the rate limit', async () => {
  const site = await startDiscordSite();
  let { status_url } = await site.apply();
  for (let n = 0; n < 5; n++) {
    await site.settle();
    ({ status_url } = await ok(
      site.stranger.patch(new URL(status_url).pathname, { email: `try${n}@example.com`, current_password }),
    ));
  }
  await site.settle();
  expect([
    site.discord.calls.filter(({ route }) => /^POST.*invites$/.test(route)).length,
    site.discord.invites.size,
  ]).toEqual([4, 1]);
});
