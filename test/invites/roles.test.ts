import { expect, test } from 'vitest';
import { ok, outcome, race } from '../support/caller.ts';
import { startSite } from '../support/site.ts';

const ROLES = 'member,trusted,moderator,admin';

test('accepting upgrades a role, never downgrades it, and spends a use only if the role changes', async () => {
  const site = await startSite({ ROLES });
  const [ada, mod] = [await site.join(), await site.join({ role: 'moderator' })];
  const invite = await site.invite({ role: 'trusted', max_uses: 5, redirect_to: '/welcome?from={code}' });
  expect(await outcome(mod.post(`/invites/${invite.code}/accept`))).toBe('409 ALREADY_ACCEPTED');
  expect(await outcome(ada.post(`/invites/${invite.id}/accept`))).toBe('404 INVITE_NOT_FOUND');
  expect(await ok(ada.post(`/invites/${invite.code}/accept`))).toMatchObject({
    user: { role: 'trusted' },
    redirect_to: `/welcome?from=${invite.code}`,
  });

  await ok(site.admin.patch(`/users/${ada.id}`, { role: 'member' }));
  expect(await outcome(ada.post(`/invites/${invite.code}/accept`))).toBe('409 ALREADY_ACCEPTED');
  expect((await ok(mod.get(`/invites/${invite.id}/uses`))).uses).toEqual([
    { user: { id: ada.id, name: ada.name }, used_at: expect.any(String) },
  ]);
});

test('50 members accepting a one-use invite at once give one upgrade', async () => {
  const site = await startSite({ ROLES, REQUIRE_APPROVALS: 'off' });
  const { code: entry } = await site.invite({ max_uses: null });
  const members = await Promise.all(
    Array.from({ length: 50 }, async (_, n) => {
      await ok(site.register(entry, `user${n}`));
      return site.signedIn(await ok(site.logIn(`user${n}`)));
    }),
  );
  const { code } = await site.invite({ role: 'trusted' });
  site.db.delayMs = 20;
  expect(await race(50, (n) => members[n].post(`/invites/${code}/accept`))).toEqual({ 200: 1, '410 INVITE_USED': 49 });
  expect(site.db.count("users where role = 'trusted'")).toBe(1);
});

test("a new user goes to the invite's redirect on their first login only", async () => {
  const site = await startSite();
  const { name, invite } = await site.apply({ auto_approve: true, redirect_to: '/hello/{code}' });
  expect((await ok(site.logIn(name))).redirect_to).toBe(`/hello/${invite.code}`);
  expect((await ok(site.logIn(name))).redirect_to).toBe('/invites');
  for (const redirect_to of ['https://elsewhere.example', '//elsewhere.example', '/\\elsewhere.example'])
    expect(await outcome(site.admin.post('/invites', { redirect_to }))).toBe('400 VALIDATION_FAILED');
});

test('only admins can create invites for staff roles', async () => {
  const site = await startSite({ ROLES, INVITE_SCHEDULE: '0s' });
  const [ada, mod] = [await site.join(), await site.join({ role: 'moderator' })];
  for (const role of ['admin', 'moderator']) {
    for (const caller of [ada, mod])
      for (const path of ['/invites', '/invites/generate'])
        expect(await outcome(caller.post(path, { role }))).toBe('403 FORBIDDEN');
    expect(await outcome(mod.post('/invites/bulk', { count: 1, role }))).toBe('403 FORBIDDEN');
  }
  await ok(mod.post('/invites', { role: 'trusted' }));
});

test('an invite works only while its creator could still create it', async () => {
  const site = await startSite({ ROLES, INVITE_SCHEDULE: '0s' });
  const mod = await site.join({ role: 'moderator' });
  const make = async (options) => (await ok(mod.post('/invites', options))).code;
  const [plain, ...powerful] = [
    (await ok(mod.post('/invites/generate'))).code,
    await make({}),
    await make({ role: 'trusted' }),
    await make({ auto_approve: true }),
    await make({ max_uses: 2 }),
    await make({ quota: {} }),
  ];
  const preview = (code) => outcome(site.stranger.get(`/invites/${code}`));

  await ok(site.admin.patch(`/users/${mod.id}`, { role: 'member' }));
  for (const code of powerful) expect(await outcome(site.register(code))).toBe('410 INVITE_CANCELED');
  expect(await preview(plain)).toBe('200');
  await ok(site.admin.patch(`/users/${mod.id}`, { can_invite: false }));
  expect(await preview(plain)).toBe('410 INVITE_CANCELED');
  expect((await ok(site.admin.get('/invites?scope=all&status=canceled'))).invites).toHaveLength(6);
});

test('a code is hidden from anyone who could not have created the invite, and they cannot renew it', async () => {
  const site = await startSite();
  const mod = await site.join({ role: 'moderator' });
  const { id, code } = await site.invite({ role: 'admin', email: 'boss@example.com' });
  expect((await ok(mod.get('/invites?scope=all'))).invites[0]).toMatchObject({ id, code: null, url: null });
  expect(await outcome(mod.post(`/invites/${id}/renew`, { email: mod.email }))).toBe('403 FORBIDDEN');
  const seen = [
    await ok(mod.post(`/invites/${id}/resend`)),
    await ok(mod.get('/audit')),
    await ok(mod.post(`/invites/${id}/cancel`)),
  ];
  expect(JSON.stringify(seen)).not.toContain(code);
});

test('only an admin approves an applicant for a staff role', async () => {
  const site = await startSite();
  const [mod, applicant] = [await site.join({ role: 'moderator' }), await site.apply({ role: 'moderator' })];
  expect(await outcome(mod.post(`/applications/${applicant.id}/approve`))).toBe('403 FORBIDDEN');
});

test('the CAN_* settings apply to members, and not to people who are registering', async () => {
  const lists = Object.fromEntries(
    ['CREATE', 'ACCEPT', 'CANCEL', 'REJECT'].map((action) => [`CAN_${action}_INVITE`, 'trusted,admin']),
  );
  const site = await startSite({ ROLES, INVITE_SCHEDULE: '0s', ...lists });
  const ada = await site.join({ role: 'trusted' });
  const own = await ok(ada.post('/invites/generate'));
  await ok(site.admin.patch(`/users/${ada.id}`, { role: 'member' }));
  const { code } = await site.invite({ role: 'trusted', email: ada.email });
  for (const path of ['generate', `${code}/accept`, `${code}/reject`, `${own.code}/cancel`])
    expect(await outcome(ada.post(`/invites/${path}`)), path).toBe('403 FORBIDDEN');
  expect(await outcome(site.register(own.code))).toBe('410 INVITE_CANCELED');
});

test('staff who may not create invites cannot see codes', async () => {
  const site = await startSite({ CAN_CREATE_INVITE: 'admin' });
  const mod = await site.join({ role: 'moderator' });
  await site.invite({ max_uses: null });
  expect((await ok(mod.get('/invites?scope=all'))).invites.map(({ code }) => code)).toEqual([null, null]);
});
