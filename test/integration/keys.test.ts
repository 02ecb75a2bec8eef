import { expect, test } from 'vitest';
import { ok, outcome } from '../support/caller.ts';
import { details, PASSWORD, startSite } from '../support/site.ts';

const external = (name, more) => ({ name, email: `${name}@example.com`, external_id: `ext-${name}`, ...more });

async function joinByKey(key, name = 'ada') {
  const { code } = await ok(key.post('/invites', { auto_approve: true }));
  return (await ok(key.post('/auth/register', external(name, { code })))).user_id;
}

test('an API key is shown once, stored as a hash, named in the audit log, and stops working when revoked', async () => {
  const site = await startSite();
  const key = await site.key({ name: 'File host' });
  const invite = await ok(key.post('/invites'));
  expect(site.db.dump()).not.toContain(key.key.slice(4));
  expect((await ok(site.admin.get('/api-keys'))).api_keys).toEqual([
    {
      id: key.id,
      name: 'File host',
      read_only: false,
      created_by: { id: site.admin.id, name: 'root' },
      created_at: expect.any(String),
      expires_at: null,
      last_used_at: expect.any(String),
    },
  ]);
  expect((await ok(key.get('/invites'))).invites).toEqual([invite]);

  await ok(site.admin.delete(`/api-keys/${key.id}`));
  expect(await outcome(key.get('/users'))).toBe('401 UNAUTHENTICATED');
  expect(await outcome(site.register(invite.code))).toBe('410 INVITE_CANCELED');
  const [{ actor }] = (await ok(site.admin.get('/audit?type=invite.created'))).events;
  expect(actor).toEqual({ id: key.id, name: 'File host' });
  expect((await site.admin.page('/admin/audit?type=invite.created')).text).toContain('File host via the API');
});

test('an API key cannot create or change an admin by any route', async () => {
  const site = await startSite();
  const [key, member, applicant] = [await site.key(), await site.join(), await site.apply({ role: 'admin' })];
  const { id, code } = await site.invite({ role: 'admin' });
  const root = site.admin.id;
  const attempts = [
    key.post('/invites', { role: 'admin' }),
    key.post('/invites/bulk', { count: 1, role: 'admin' }),
    key.post(`/invites/${id}/renew`),
    key.patch(`/users/${member.id}`, { role: 'admin' }),
    key.post(`/applications/${applicant.id}/approve`),
    key.post(`/applications/${applicant.id}/deny`),
    key.post('/auth/register', { code, ...details('eve') }),
    key.actingAs(member.id).post(`/invites/${code}/accept`),
    key.actingAs(root).get('/me'),
    key.patch(`/users/${root}`, { can_invite: false }),
    key.post(`/users/${root}/suspend`),
    key.post(`/users/${root}/password-link`),
    key.post(`/users/${root}/invite-grants`, { amount: 1 }),
    key.delete(`/users/${root}`),
  ];
  expect(await Promise.all(attempts.map(outcome))).toEqual(attempts.map(() => '403 FORBIDDEN'));
  expect((await ok(key.get('/invites'))).invites.find((each) => each.id === id)).toMatchObject({
    code: null,
    url: null,
  });
  expect((await ok(key.post('/invites/bulk', 'a@example.com,admin', { 'content-type': 'text/csv' }))).invites).toEqual(
    [],
  );
  expect((await key.page('/admin')).status).toBe(303);

  const { url } = await ok(key.post(`/users/${member.id}/password-link`));
  await ok(site.admin.patch(`/users/${member.id}`, { role: 'admin' }));
  const reset = { token: new URL(url).searchParams.get('token'), password: PASSWORD };
  expect(await outcome(site.stranger.post('/auth/reset', reset))).toBe('400 VALIDATION_FAILED');
});

test('a read-only API key cannot see invite codes', async () => {
  const site = await startSite();
  await site.invite();
  const key = await site.key({ read_only: true });
  expect((await ok(key.get('/invites'))).invites).toMatchObject([{ code: null, url: null }]);
});

test('an application keeps its own login, and still gets invites, approvals and the tree', async () => {
  const site = await startSite({ INVITE_SCHEDULE: '0s' });
  const key = await site.key();
  const ada = await joinByKey(key);
  const { code } = await ok(key.actingAs(ada).post('/invites/generate'));
  const { user_id: bob } = await ok(key.post('/auth/register', external('bob', { code })));
  expect(await outcome(key.actingAs(bob).get('/me'))).toBe('403 ACCOUNT_PENDING');
  await ok(key.post(`/applications/${bob}/approve`));

  expect((await ok(key.get('/users?external_id=ext-bob'))).users).toMatchObject([{ id: bob, invited_by: { id: ada } }]);
  expect((await ok(key.get('/users?external_id=EXT-BOB'))).users).toEqual([]);
  expect((await site.mail.waitFor('bob@example.com', /approved/)).text).not.toContain('/login');
  expect(await ok(key.actingAs(bob).patch('/me', { name: 'robert' }))).toMatchObject({ name: 'robert' });
  expect(await site.countTrips(() => key.actingAs(bob).post('/invites/generate'))).toBe(1);

  await ok(key.post(`/users/${bob}/suspend`));
  expect(await outcome(key.actingAs(bob).get('/me'))).toBe('403 ACCOUNT_SUSPENDED');
  await ok(key.actingAs(ada).delete('/me'));
  expect(site.db.dump()).not.toContain('ext-ada');
});

test('an API key acting as a member has only the permissions that both have', async () => {
  const site = await startSite();
  const [key, member, moderator] = [await site.key(), await site.join(), await site.join({ role: 'moderator' })];
  expect(await outcome(key.actingAs(member.id).get('/users'))).toBe('403 FORBIDDEN');
  expect(await outcome(key.actingAs(moderator.id).get('/users'))).toBe('200');
  expect(await outcome(key.actingAs(moderator.id).get('/settings'))).toBe('403 FORBIDDEN');
  expect(await outcome(key.actingAs(member.id).patch('/me', { email: 'eve@example.com' }))).toBe(
    '400 VALIDATION_FAILED',
  );
  // A mistake must not fall back to the key's own, broader permissions.
  for (const nobody of ['', 'undefined'])
    expect(await outcome(key.actingAs(nobody).get('/users'))).toBe('404 NOT_FOUND');
  expect(await outcome(site.admin.get('/me', undefined, { 'guestlist-user': member.id }))).toBe('403 FORBIDDEN');
});

test('an external account can never log in to Guestlist', async () => {
  const site = await startSite();
  const key = await site.key();
  const { code } = await site.invite({ auto_approve: true, max_uses: 5 });
  expect(await outcome(site.stranger.post('/auth/register', external('eve', { code })))).toBe('403 FORBIDDEN');
  const { user_id: ada } = await ok(key.post('/auth/register', external('ada', { code, password: PASSWORD })));
  expect(await outcome(key.post('/auth/register', external('bob', { code, external_id: 'ext-ada' })))).toBe(
    '409 EXTERNAL_ID_TAKEN',
  );

  expect(await outcome(site.logIn('ada'))).toBe('401 INVALID_CREDENTIALS');
  expect(await outcome(site.admin.post(`/users/${ada}/password-link`))).toBe('403 FORBIDDEN');
  expect(await outcome(key.actingAs(ada).post('/auth/password', { password: PASSWORD }))).toBe('403 FORBIDDEN');
  expect(await outcome(site.admin.patch(`/users/${ada}`, { role: 'admin' }))).toBe('403 FORBIDDEN');
  await ok(site.stranger.post('/auth/forgot', { email: 'ada@example.com' }));
  await site.settle();
  expect(site.mail.to('ada@example.com', /Reset/)).toEqual([]);
});

test("an API key corrects an external applicant's email, and a read-only key cannot check a password", async () => {
  const site = await startSite();
  const key = await site.key();
  const { status_url } = await ok(key.post('/auth/register', external('ada', { code: (await site.invite()).code })));
  const mend = (caller) => outcome(caller.patch(new URL(status_url).pathname, { email: 'mended@example.com' }));
  expect([await mend(site.stranger), await mend(key)]).toEqual(['403 FORBIDDEN', '200']);
  const readOnly = await site.key({ read_only: true });
  expect(await outcome(readOnly.post('/auth/login', { name: 'root', password: 'wrong' }))).toBe('403 FORBIDDEN');
});
