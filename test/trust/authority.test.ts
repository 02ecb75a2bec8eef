// Authority ends with its holder, staff skip no password check on themselves, and nobody escapes by leaving.

import { expect, test } from 'vitest';
import { ok, outcome } from '../support/caller.ts';
import { startReceiver } from '../support/receiver.ts';
import { tokenIn } from '../support/resend.ts';
import { PASSWORD, startSite } from '../support/site.ts';

const preview = (site, { code }) => outcome(site.stranger.get(`/invites/${code}`));
const setRole = (site, { id }, role) => ok(site.admin.patch(`/users/${id}`, { role }));
const confirm = async (site, person) =>
  ok(
    site.stranger.post('/auth/verify-email', {
      token: tokenIn(await site.mail.waitFor(person, /application/), 'verify'),
    }),
  );

test('staff invites work only while their creator is staff, and the console says how many a demotion stops', async () => {
  const site = await startSite({ INVITE_SCHEDULE: '0s' });
  const moderator = await site.join({ role: 'moderator' });
  const { invites } = await ok(moderator.post('/invites/bulk', { count: 50 }));
  const own = await ok(moderator.post('/invites/generate'));
  const { text } = await site.admin.page(`/admin/members/${moderator.id}`);
  expect(text.match(/Invites that stop working .*?: \d+/g)).toEqual([
    'Invites that stop working if their role becomes member: 50',
  ]);
  await setRole(site, moderator, 'member');
  expect([await preview(site, invites[0]), await preview(site, own)]).toEqual(['410 INVITE_CANCELED', '200']);
  await setRole(site, moderator, 'moderator');
  expect(await preview(site, invites[0])).toBe('200');
});

test.each([
  ['suspended', (site, { id }) => ok(site.admin.post(`/users/${id}/suspend`))],
  ['demoted', (site, moderator) => setRole(site, moderator, 'member')],
  ['deleted', (site, { id }) => ok(site.admin.delete(`/users/${id}`))],
])('an invite stops when its renewer is %s, until someone with authority renews it', async (_name, remove) => {
  const site = await startSite();
  const moderator = await site.join({ role: 'moderator' });
  const { id } = await site.invite({ auto_approve: true });
  const renewed = await ok(moderator.post(`/invites/${id}/renew`, { email: 'friend@example.com' }));
  expect(await preview(site, renewed)).toBe('200');
  await remove(site, moderator);
  expect(await preview(site, renewed)).toBe('410 INVITE_CANCELED');
  expect(await preview(site, await ok(site.admin.post(`/invites/${id}/renew`)))).toBe('200');
});

test('an applicant who confirms while suspended is not approved, and waits for staff', async () => {
  const site = await startSite({ REQUIRE_APPROVALS: 'off', REQUIRE_EMAIL_VERIFICATION: 'on' });
  const ada = await site.apply();
  await ok(site.admin.post(`/users/${ada.id}/suspend`));
  await confirm(site, ada);
  await ok(site.admin.post(`/users/${ada.id}/restore`));
  await site.settle();
  expect(site.mail.to(ada, /Welcome/)).toEqual([]);
  expect(await ok(site.stranger.get(new URL(ada.status_url).pathname))).toMatchObject({
    outcome: 'pending',
    needs_review: true,
  });
  await site.approve(ada);
});

test('an approval that waits for a confirmed email lapses with the person who granted it', async () => {
  const site = await startSite({ REQUIRE_EMAIL_VERIFICATION: 'on' });
  const moderator = await site.apply({ role: 'moderator', auto_approve: true });
  await confirm(site, moderator);
  const session = site.signedIn(await ok(site.logIn(moderator.name)));
  await ok(site.register((await ok(session.post('/invites', { auto_approve: true }))).code, 'ada'));
  await setRole(site, moderator, 'member');
  await confirm(site, 'ada@example.com');
  expect(await outcome(site.logIn('ada'))).toBe('403 ACCOUNT_PENDING');
});

test('a branch can be suspended and restored after its root has left, by the API and in the console', async () => {
  const site = await startSite({ INVITE_SCHEDULE: '0s' });
  const spammer = await site.join();
  const puppet = await site.join({ invitedBy: spammer });
  await ok(spammer.delete('/me', { current_password: PASSWORD }));
  const branch = (verb) =>
    ok(site.admin.post(`/users/${spammer.id}/${verb}`, { include_descendants: true, reason: 'Sold invites' }));
  expect(await branch('suspend')).toMatchObject({ status: 'deleted', name: '', affected: 1 });
  expect(await outcome(site.logIn(puppet.name))).toBe('403 ACCOUNT_SUSPENDED');
  await branch('restore');
  await ok(site.logIn(puppet.name));

  const path = `/admin/members/${spammer.id}/branch`;
  expect((await site.admin.page(`/admin/tree?root=${spammer.id}`)).html).toContain(path);
  expect((await site.admin.page(path)).text).toContain('Accounts to suspend: 1');
  expect((await site.admin.page(path, { include_descendants: 'on' })).location).toContain('/admin/tree?root=');
  expect(await outcome(site.logIn(puppet.name))).toBe('403 ACCOUNT_SUSPENDED');
  await ok(site.admin.delete(`/users/${puppet.id}`));
  expect(site.db.dump()).not.toContain('Sold invites');
});

test('an admin is sent to the account page for their own password, email and deletion, and can still step down', async () => {
  const site = await startSite();
  const ada = await site.join({ role: 'admin' });
  const self = `/users/${ada.id}`;
  for (const call of [ada.post(`${self}/password-link`), ada.delete(self), ada.patch(self, { email_verified: true })])
    expect((await call).body).toMatchObject({ code: 'FORBIDDEN', message: expect.stringContaining('/account') });
  await ok(ada.patch(self, { role: 'member' }));
});

test("an API key never changes its creator's role or status, by any path", async () => {
  const site = await startSite({ INVITE_SCHEDULE: '0s', ROLES: 'member,trusted,moderator,admin' });
  const [moderator, inviter] = [await site.join({ role: 'moderator' }), await site.join()];
  const eve = await site.join({ invitedBy: inviter });
  await setRole(site, eve, 'admin');
  const { key: token } = await ok(eve.post('/api-keys', { name: 'mine' }));
  const [key, actingAs] = [site.as(token), ({ id }) => site.as(token, { 'guestlist-user': id })];
  await setRole(site, eve, 'member');

  const [byKey, byAdmin] = [
    await ok(key.post('/invites', { role: 'moderator' })),
    await site.invite({ role: 'trusted' }),
  ];
  for (const call of [
    key.patch(`/users/${eve.id}`, { role: 'moderator' }),
    key.delete(`/users/${eve.id}`),
    key.post(`/users/${eve.id}/suspend`),
    eve.post(`/invites/${byKey.code}/accept`),
    actingAs(eve).post(`/invites/${byAdmin.code}/accept`),
  ])
    expect(await outcome(call)).toBe('403 FORBIDDEN');

  await ok(site.admin.post(`/users/${inviter.id}/suspend`, { include_descendants: true }));
  for (const caller of [key, actingAs(moderator)])
    expect(await outcome(caller.post(`/users/${eve.id}/restore`))).toBe('403 FORBIDDEN');
  await ok(key.post(`/users/${inviter.id}/restore`, { include_descendants: true }));
  expect(await ok(site.admin.get(`/users/${eve.id}`))).toMatchObject({ role: 'member', status: 'suspended' });
});

test.each([
  ['role', { role: 'member' }],
  ['suspend', {}],
  ['branch', { include_descendants: 'on' }],
  ['delete', {}],
])(
  "the console's %s form lists an admin's keys and webhooks, ticked, and revokes the ticked ones",
  async (form, fields) => {
    const site = await startSite();
    const eve = await site.join({ role: 'admin' });
    const [leaked, needed] = [
      await ok(eve.post('/api-keys', { name: 'a' })),
      await ok(eve.post('/api-keys', { name: 'b' })),
    ];
    const webhook = await startReceiver({ ...site, admin: eve });
    await site.key({ name: "someone else's" });

    const path = `/admin/members/${eve.id}/${form}`;
    const { html } = await site.admin.page(form === 'branch' ? path : `/admin/members/${eve.id}`);
    const markup = html.split(`action="${path}"`)[1].split('</form>')[0];
    expect([...markup.matchAll(/value="(\d+)" checked/g)].map(([, id]) => id)).toEqual([
      leaked.id,
      needed.id,
      webhook.id,
    ]);

    const ticked = { revoke_api_key: leaked.id, delete_webhook: webhook.id };
    expect((await site.admin.page(path, { ...fields, ...ticked })).status).toBe(303);
    expect([
      await outcome(site.as(leaked.key).get('/users')),
      await outcome(site.as(needed.key).get('/users')),
    ]).toEqual(['401 UNAUTHENTICATED', '200']);
    expect([
      site.db.count('webhooks'),
      site.db.count("events where type in ('api_key.revoked', 'webhook.deleted')"),
    ]).toEqual([0, 2]);
  },
);

test('a moderator neither sees nor revokes keys, and a refused demotion revokes nothing', async () => {
  const site = await startSite();
  const [key, moderator, ada] = [await site.key(), await site.join({ role: 'moderator' }), await site.join()];
  expect((await moderator.page(`/admin/members/${site.admin.id}`)).html).not.toContain(key.id);
  expect((await moderator.page(`/admin/members/${ada.id}/suspend`, { revoke_api_key: key.id })).status).toBe(403);
  const stepDown = { role: 'member', revoke_api_key: key.id };
  expect((await site.admin.page(`/admin/members/${site.admin.id}/role`, stepDown)).status).toBe(409);
  await ok(key.get('/users'));
});

test('an API key shows the hour of its last use, and expires together with its invites', async () => {
  const site = await startSite();
  await site.freezeAt(Math.ceil(site.now() / 3_600_000) * 3_600_000 + 60_000);
  const hour = new Date(site.now() - 60_000).toISOString();
  expect(await outcome(site.admin.post('/api-keys', { name: 'a', expires_at: hour }))).toBe('400 VALIDATION_FAILED');
  const key = await site.key({ expires_at: new Date(site.now() + 86_400_000).toISOString() });
  expect(key.last_used_at).toBe(null);
  const invite = await ok(key.post('/invites', { expires_at: null }));
  await expect.poll(async () => (await ok(site.admin.get('/api-keys'))).api_keys[0].last_used_at).toBe(hour);
  const reader = await site.key({ read_only: true });
  await ok(reader.get('/users'));
  await expect.poll(() => site.db.count('api_keys where last_used_at is null')).toBe(0);
  await site.advance('25h');
  expect([await outcome(key.get('/users')), await preview(site, invite)]).toEqual([
    '401 UNAUTHENTICATED',
    '410 INVITE_CANCELED',
  ]);
  await ok(site.admin.delete(`/api-keys/${key.id}`));
});

test('a second password link ends the first, and so does a suspension', async () => {
  const site = await startSite();
  const ada = await site.join();
  const link = async () => (await ok(site.admin.post(`/users/${ada.id}/password-link`))).url;
  const works = async (url) => (await site.stranger.page(url)).status === 200;
  const [first, second] = [await link(), await link()];
  expect([await works(first), await works(second)]).toEqual([false, true]);
  for (const verb of ['suspend', 'restore']) await ok(site.admin.post(`/users/${ada.id}/${verb}`));
  expect(await works(second)).toBe(false);
});

test('user.restored is sent only when the last suspension is lifted', async () => {
  const site = await startSite({ INVITE_SCHEDULE: '0s' });
  const ada = await site.join();
  const bob = await site.join({ invitedBy: ada });
  const receiver = await startReceiver(site);
  await ok(site.admin.post(`/users/${ada.id}/suspend`, { include_descendants: true }));
  await ok(site.admin.post(`/users/${bob.id}/suspend`));
  for (const [status, restored] of [
    ['suspended', 0],
    ['active', 1],
  ]) {
    expect((await ok(site.admin.post(`/users/${bob.id}/restore`))).status).toBe(status);
    await site.settle();
    expect([receiver.of('user.suspension_lifted').length, receiver.of('user.restored').length]).toEqual([1, restored]);
  }
});

test('a login does not finish if the password changes while it is being checked', async () => {
  const site = await startSite();
  const ada = await site.join();
  const held = Promise.withResolvers();
  site.db.trips.length = 0;
  site.db.fault = (body) => body.includes('session.started') && held.promise;
  const login = site.logIn(ada.name);
  await expect.poll(() => site.db.trips.some((body) => body.includes('insert into sessions '))).toBe(true);
  site.db.fault = undefined;
  await ok(ada.post('/auth/password', { current_password: PASSWORD, password: 'another password' }));
  held.resolve();
  expect(await outcome(login)).toBe('401 INVALID_CREDENTIALS');
  expect(site.db.count('sessions where user_id = ?', ada.id)).toBe(1);
});

test("a key's creator cannot accept an invite that the key renewed, or created as someone else", async () => {
  const site = await startSite({ ROLES: 'member,trusted,moderator,admin' });
  const [moderator, eve] = [await site.join({ role: 'moderator' }), await site.join({ role: 'admin' })];
  const { key, id } = await ok(eve.post('/api-keys', { name: 'mine' }));
  await setRole(site, eve, 'member');
  const renewed = await ok(site.as(key).post(`/invites/${(await site.invite({ role: 'moderator' })).id}/renew`));
  const created = await ok(site.as(key, { 'guestlist-user': moderator.id }).post('/invites', { role: 'trusted' }));
  expect(await outcome(eve.post(`/invites/${renewed.code}/accept`))).toBe('403 FORBIDDEN');
  await ok(site.admin.delete(`/api-keys/${id}`));
  expect(await outcome(eve.post(`/invites/${created.code}/accept`))).toBe('403 FORBIDDEN');
});

test('a pending role neither shields someone from suspension, nor makes an admin look like a moderator', async () => {
  const site = await startSite();
  const [key, moderator] = [await site.key(), await site.join({ role: 'moderator' })];
  const waiting = (name) => site.join({ name, email: `${name}@example.com`, role: 'moderator' });
  const [ada, bob] = [await waiting('ada'), await waiting('bob')];
  await ok(moderator.post(`/users/${bob.id}/suspend`));
  const { user } = await ok(ada.post(`/invites/${(await site.invite({ role: 'admin' })).code}/accept`));
  expect(user).toMatchObject({ role: 'admin', pending_role: null });
  site.db.run("update users set pending_role = 'moderator' where id = ?", ada.id);
  expect(await outcome(key.post(`/users/${ada.id}/password-link`))).toBe('403 FORBIDDEN');
});

test('on a site with no review, confirming approves someone with no invite, but not someone whose invite is gone', async () => {
  const site = await startSite({ REQUIRE_APPROVALS: 'off', REQUIRE_EMAIL_VERIFICATION: 'on', OPEN_REGISTRATION: 'on' });
  const ada = await site.apply();
  await ok(site.register(undefined, 'bob'));
  await ok(site.admin.delete(`/invites/${ada.invite.id}`));
  for (const person of [ada, 'bob@example.com']) await confirm(site, person);
  expect([await outcome(site.logIn(ada.name)), await outcome(site.logIn('bob'))]).toEqual([
    '403 ACCOUNT_PENDING',
    '200',
  ]);
});

test('suspending a branch lists the keys of the admins below its root', async () => {
  const site = await startSite({ INVITE_SCHEDULE: '0s' });
  const ada = await site.join();
  const eve = await site.join({ invitedBy: ada });
  await setRole(site, eve, 'admin');
  const [theirs, other] = [await ok(eve.post('/api-keys', { name: 'mine' })), await site.key()];
  const { html } = await site.admin.page(`/admin/members/${ada.id}/branch`);
  expect([html.includes(theirs.id), html.includes(other.id)]).toEqual([true, false]);
});
