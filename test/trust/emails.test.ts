// An email that was only typed in proves nothing.

import { expect, test } from 'vitest';
import { ok, outcome } from '../support/caller.ts';
import { linkIn, tokenIn } from '../support/resend.ts';
import { PASSWORD, startSite } from '../support/site.ts';

const current_password = PASSWORD;
const confirm = (site, mail) => site.stranger.post('/auth/verify-email', { token: tokenIn(mail, 'verify-email') });
const roleOf = async (site, { id }) => (await ok(site.admin.get(`/users/${id}`))).role;

test("a member's new email waits for confirmation, and until then neither logs in, resets nor is reserved", async () => {
  const site = await startSite();
  const ada = await site.join();
  await ok(confirm(site, await site.mail.waitFor(ada, /application/)));
  const typo = 'typo@example.com';
  expect(await ok(ada.patch('/me', { email: typo, current_password }))).toMatchObject({
    email: ada.email,
    pending_email: typo,
  });
  expect((await site.mail.waitFor(ada, /is being changed/)).text).toContain(typo);
  for (const email of [typo, ada.email]) await ok(site.stranger.post('/auth/forgot', { email }));
  await site.settle();
  expect([site.mail.to(typo, /Reset/).length, site.mail.to(ada, /Reset/).length]).toEqual([0, 1]);
  expect([await outcome(site.logIn(typo)), await outcome(site.logIn(ada.email))]).toEqual([
    '401 INVALID_CREDENTIALS',
    '200',
  ]);

  const link = await site.mail.waitFor(typo, /Confirm/);
  expect(link.text).not.toContain(ada.name);
  await ok(site.register((await site.invite()).code, 'other', { email: typo }));
  expect(await outcome(confirm(site, link))).toBe('409 EMAIL_TAKEN');

  await ok(ada.patch('/me', { email: 'right@example.com', current_password }));
  await ok(ada.post('/me/confirmation'));
  await ok(confirm(site, await site.mail.waitFor('right@example.com', /Confirm/, 2)));
  expect(await ok(ada.get('/me'))).toMatchObject({
    email: 'right@example.com',
    email_verified: true,
    pending_email: null,
  });
});

test.each([
  ['canceling it', (_site, ada) => ada.delete('/me/pending-email')],
  ['asking for the old email', (_site, ada) => ada.patch('/me', { email: ada.email, current_password })],
  ['another new email', (_site, ada) => ada.patch('/me', { email: 'other@example.com', current_password })],
  ['a new password', (_site, ada) => ada.post('/auth/password', { current_password, password: 'another password' })],
  ['a suspension', (site, ada) => site.admin.post(`/users/${ada.id}/suspend`)],
  ["an admin's correction", (site, ada) => site.admin.patch(`/users/${ada.id}`, { email: 'other@example.com' })],
  ['deleting the account', (_site, ada) => ada.delete('/me', { current_password })],
])('the link to a pending email is ended by %s', async (_name, act) => {
  const site = await startSite();
  const ada = await site.join();
  await ok(ada.patch('/me', { email: 'typo@example.com', current_password }));
  const link = await site.mail.waitFor('typo@example.com', /Confirm/);
  const pageText = async () => (await site.stranger.page(linkIn(link, 'verify-email'))).text;
  expect(await pageText()).toContain('typo@example.com');
  await ok(act(site, ada));
  expect(await pageText()).toContain('This link no longer works');
  expect(await outcome(confirm(site, link))).toBe('400 VALIDATION_FAILED');
  await site.settle();
  expect(site.db.dump()).not.toContain('typo@');
});

test('with no mail, an email changes at once, and opens an email invite only if it came first or an admin vouches', async () => {
  const site = await startSite({ MAIL_PROVIDER: 'none' });
  const [eve, ada] = [await site.join(), await site.join()];
  const { code } = await site.invite({ role: 'admin', email: 'boss@example.com' });
  expect(await ok(eve.patch('/me', { email: 'boss@example.com', current_password }))).toMatchObject({
    email: 'boss@example.com',
    pending_email: null,
  });
  expect(await outcome(eve.post(`/invites/${code}/accept`))).toBe('403 FORBIDDEN');

  const forCarol = await site.invite({ role: 'admin', email: 'carol@example.com' });
  const carol = await site.join({ name: 'carol' });
  expect(await outcome(carol.post(`/invites/${forCarol.code}/accept`))).toBe('403 FORBIDDEN');
  await ok(site.admin.patch(`/users/${carol.id}`, { email_verified: true }));
  await ok(carol.post(`/invites/${forCarol.code}/accept`));

  await ok(ada.post(`/invites/${(await site.invite({ role: 'admin', email: ada.email })).code}/accept`));
});

test('registering on an email invite gives its staff role only when that email is confirmed', async () => {
  const site = await startSite();
  const moderator = await site.join({ role: 'moderator' });
  const ada = await site.apply({ name: 'ada', email: 'ada@example.com', role: 'admin' });
  for (const caller of [moderator, await site.key()])
    for (const path of [`/applications/${ada.id}/approve`, `/users/${ada.id}/password-link`])
      expect(await outcome(caller.post(path))).toBe('403 FORBIDDEN');
  expect(await site.approve(ada)).toMatchObject({ role: 'member', pending_role: 'admin' });
  await ok(confirm(site, await site.mail.waitFor(ada, /application/)));
  expect(await ok(site.admin.get(`/users/${ada.id}`))).toMatchObject({ role: 'admin', pending_role: null });
});

test('a role that waits is lost by confirming another email, by a change of role, and with its creator', async () => {
  const site = await startSite();
  const boss = await site.join({ role: 'admin' });
  async function waitingMember(name) {
    const { code } = await ok(
      boss.post('/invites', { email: `${name}@example.com`, role: 'admin', auto_approve: true }),
    );
    await ok(site.register(code, name));
    return site.signedIn(await ok(site.logIn(name)));
  }
  const [eve, bob, ada] = [await waitingMember('eve'), await waitingMember('bob'), await waitingMember('ada')];
  await ok(eve.patch('/me', { email: 'own@example.com', current_password }));
  await ok(confirm(site, await site.mail.waitFor('own@example.com', /Confirm/)));
  await ok(site.admin.patch(`/users/${bob.id}`, { role: 'member' }));
  await ok(confirm(site, await site.mail.waitFor(bob, /Welcome/)));
  await ok(site.admin.patch(`/users/${boss.id}`, { role: 'moderator' }));
  await ok(confirm(site, await site.mail.waitFor(ada, /Welcome/)));
  for (const person of [eve, bob, ada]) expect(await roleOf(site, person), person.name).toBe('member');
});

test("an admin corrects an email or vouches for one. It is audited, the old email is told, and an applicant's links end", async () => {
  const site = await startSite();
  const [ada, bob] = [await site.join(), await site.apply()];
  const correct = ({ id }, body) => site.admin.patch(`/users/${id}`, body);
  expect(await outcome(correct(ada, { email: bob.email }))).toBe('409 EMAIL_TAKEN');
  expect(await ok(correct(ada, { email: 'Ada@Firm.example', email_verified: true, reason: 'By phone' }))).toMatchObject(
    {
      email: 'ada@firm.example',
      email_verified: true,
    },
  );
  await site.mail.waitFor(ada, /was changed/);
  expect((await ok(site.admin.get(`/audit?user_id=${ada.id}`))).events[0]).toMatchObject({
    actor: { name: 'root' },
    reason: 'By phone',
    data: { fields: ['email', 'email_verified'] },
  });

  expect((await ok(correct(bob, { email: 'bob@firm.example' }))).email_verified).toBe(false);
  expect(await outcome(site.stranger.get(new URL(bob.status_url).pathname))).toBe('404 NOT_FOUND');
  await ok(site.stranger.get(new URL(linkIn(await site.mail.waitFor('bob@firm.example'), '/status/')).pathname));
  expect((await ok(site.admin.get('/users?q=@Firm.example'))).users.map(({ id }) => id)).toEqual([bob.id, ada.id]);
});

test('the first admin is asked to confirm their email, and then gets security notices', async () => {
  const site = await startSite();
  await ok(confirm(site, site.admin.confirmationMail));
  await ok(site.admin.post('/auth/password', { current_password, password: 'another password' }));
  await site.mail.waitFor(site.admin, /password for Guestlist was changed/);
});

test('a confirmation link that is used again says that the email is already confirmed', async () => {
  const site = await startSite();
  const mail = await site.mail.waitFor(await site.apply(), /application/);
  expect(await ok(confirm(site, mail))).toEqual({ ok: true });
  expect(await ok(confirm(site, mail))).toEqual({ ok: true, already_confirmed: true });
  for (const form of [undefined, {}])
    expect(await site.stranger.page(linkIn(mail, 'verify-email'), form)).toMatchObject({
      status: 200,
      text: expect.stringContaining('Your email is already confirmed'),
    });
});

test('an international domain is the same email wherever it is typed or uploaded', async () => {
  const site = await startSite();
  const [typed, stored] = [' Ada@BÜCHER.example\u200b', 'ada@xn--bcher-kva.example'];
  const { invites } = await ok(
    site.admin.post('/invites/bulk?auto_approve=true', typed, { 'content-type': 'text/csv' }),
  );
  expect(invites).toMatchObject([{ email: stored }]);
  await ok(site.register(invites[0].code, 'ada', { email: 'ada@bu\u0308cher.example' }));
  for (const email of [typed, stored]) {
    await ok(site.logIn(email));
    expect((await ok(site.admin.get(`/users?q=${encodeURIComponent(email)}`))).users).toHaveLength(1);
  }
  await ok(site.stranger.post('/auth/forgot', { email: typed }));
  await site.mail.waitFor(stored, /Reset/);
  for (const email of ['a@bü/x.example', 'a@bü.example:80', 'ü@example.com'])
    expect(await outcome(site.stranger.post('/auth/forgot', { email })), email).toBe('400 VALIDATION_FAILED');
});

test('changing the username on the account page leaves a pending email alone', async () => {
  const site = await startSite();
  const [ada, email] = [await site.join(), 'new@example.com'];
  await ok(ada.patch('/me', { email, current_password }));
  expect((await ada.page('/account')).html).toContain(`name="shown_email" value="${email}"`);
  await ada.page('/account/profile', { name: 'lovelace', email, shown_email: email, current_password });
  await site.settle();
  expect(await ok(ada.get('/me'))).toMatchObject({ name: 'lovelace', pending_email: email });
  expect(site.mail.to(email)).toHaveLength(1);
});
