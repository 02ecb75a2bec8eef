import { expect, test } from 'vitest';
import { ok, outcome } from './support/caller.ts';
import { startDiscordSite } from './support/discord-site.ts';
import { PASSWORD, startSite } from './support/site.ts';

const statuses = (site, ...people) =>
  Promise.all(people.map(async ({ id }) => (await ok(site.admin.get(`/users/${id}`))).status));

test('a suspension disables sessions and invites immediately, and restoring enables the invites again', async () => {
  const site = await startSite({ INVITE_SCHEDULE: '0s' });
  const [ada, mod] = [await site.join(), await site.join({ role: 'moderator' })];
  const { code } = await ok(ada.post('/invites/generate'));
  await ok(mod.post(`/users/${ada.id}/suspend`, { reason: 'Spam' }));
  expect(
    await Promise.all(
      [ada.get('/me'), site.logIn(ada.name), site.register(code), mod.post(`/users/${ada.id}/suspend`)].map(outcome),
    ),
  ).toEqual(['401 UNAUTHENTICATED', '403 ACCOUNT_SUSPENDED', '410 INVITE_CANCELED', '409 ALREADY_DECIDED']);
  await ok(mod.post(`/users/${ada.id}/restore`));
  expect(await Promise.all([ada.get('/me'), site.logIn(ada.name), site.register(code)].map(outcome))).toEqual([
    '401 UNAUTHENTICATED',
    '200',
    '200',
  ]);

  expect((await ok(mod.get(`/audit?type=user.suspended&user_id=${ada.id}`))).events).toMatchObject([
    { actor: { name: mod.name }, user: { name: ada.name }, reason: 'Spam', surface: 'api' },
  ]);
  expect((await ok(mod.get(`/audit?user_id=${mod.id}&limit=2`))).events.map(({ type }) => type)).toEqual([
    'user.restored',
    'user.suspended',
  ]);
});

test('a branch is suspended and restored together, except staff and those suspended individually, and restoring approves nobody', async () => {
  const site = await startSite({ INVITE_SCHEDULE: '0s' });
  const [mod, ada] = [await site.join({ role: 'moderator' }), await site.join()];
  const [peer, rogue] = [await site.join({ invitedBy: ada }), await site.join({ invitedBy: ada })];
  const applicant = await site.apply({ invitedBy: peer });
  await ok(site.admin.patch(`/users/${peer.id}`, { role: 'moderator' }));
  await ok(mod.post(`/users/${rogue.id}/suspend`));
  expect(await outcome(mod.post(`/users/${peer.id}/suspend`))).toBe('403 FORBIDDEN');

  expect(await ok(mod.post(`/users/${ada.id}/suspend`, { include_descendants: true }))).toMatchObject({
    status: 'suspended',
    affected: 2,
  });
  expect(await statuses(site, ada, peer, rogue, applicant)).toEqual(['suspended', 'active', 'suspended', 'suspended']);
  await ok(mod.post(`/users/${ada.id}/restore`, { include_descendants: true }));
  expect(await statuses(site, ada, peer, rogue, applicant)).toEqual(['active', 'active', 'suspended', 'pending']);

  const first = await ok(mod.get(`/users/${ada.id}/tree?limit=2`));
  const second = await ok(mod.get(`/users/${ada.id}/tree?limit=2&cursor=${first.next_cursor}`));
  expect(
    [...first.descendants, ...second.descendants].map(({ id, depth, invited_by_id }) => [id, depth, invited_by_id]),
  ).toEqual([
    [peer.id, 1, ada.id],
    [rogue.id, 1, ada.id],
    [applicant.id, 2, peer.id],
  ]);
  expect([first.ancestors.map(({ name }) => name), second.next_cursor]).toEqual([['root'], null]);
});

test('the last active admin cannot be removed, demoted or suspended', async () => {
  const { admin } = await startSite();
  const self = `/users/${admin.id}`;
  const calls = [
    admin.delete('/me', { current_password: PASSWORD }),
    admin.patch(self, { role: 'member' }),
    admin.post(`${self}/suspend`),
  ];
  for (const call of calls) expect(await outcome(call)).toBe('409 LAST_ADMIN');
  expect((await ok(admin.get('/me'))).role).toBe('admin');
});

test.each([
  ['step down', (admin) => admin.patch(`/users/${admin.id}`, { role: 'member' })],
  ['suspend themselves', (admin) => admin.post(`/users/${admin.id}/suspend`)],
  ['leave', (admin) => admin.delete('/me', { current_password: PASSWORD })],
])('if two admins %s at once, one admin remains', async (_, act) => {
  const site = await startSite();
  const other = await site.join({ role: 'admin' });
  site.db.delayMs = 20;
  expect((await Promise.all([site.admin, other].map((admin) => outcome(act(admin))))).sort()).toEqual([
    '200',
    '409 LAST_ADMIN',
  ]);
});

test('the funnel counts invites, applications and decisions', async () => {
  const site = await startSite();
  await site.invite();
  await site.join();
  await ok(site.admin.post(`/applications/${(await site.apply()).id}/deny`));
  await site.advance('3d');
  await site.apply();
  const stats = await ok(site.admin.get('/stats'));
  expect(stats).toMatchObject({
    funnel: { invited: 4, applied: 3, approved: 1, denied: 1 },
    waiting: { applications: 1 },
  });
  expect(stats.joins_by_week.filter(({ joined }) => joined).map(({ week }) => new Date(week).getUTCDay())).toEqual([1]);
  expect((await ok(site.admin.get('/stats?days=2'))).funnel).toEqual({
    invited: 1,
    applied: 1,
    approved: 0,
    denied: 0,
  });
});

test('in Discord, moderation updates the member role and the staff log', async () => {
  const site = await startDiscordSite();
  const ada = await site.joinLinked({ name: 'ada' });
  const rolesAfter = async (call) => {
    await ok(call);
    await site.settle();
    return site.discord.rolesOf(ada.user).length;
  };
  expect(await rolesAfter(site.admin.post(`/users/${ada.id}/suspend`))).toBe(0);
  expect(await rolesAfter(site.admin.post(`/users/${ada.id}/restore`))).toBe(1);
  expect(await rolesAfter(site.admin.delete(`/users/${ada.id}`))).toBe(0);
  expect(site.staffLog().slice(-3)).toEqual([
    '⛔ **root** suspended **ada**.',
    '↩️ **root** restored **ada**.',
    '🗑️ **root** deleted the account **ada**.',
  ]);
});

test.each([0, 1])(
  'with two nested suspended branches, restoring one (%i) leaves the other suspended',
  async (restored) => {
    const site = await startSite({ INVITE_SCHEDULE: '0s' });
    const ada = await site.join();
    const bob = await site.join({ invitedBy: ada });
    const cat = await site.apply({ invitedBy: bob });
    const branch = (act, { id }) => ok(site.admin.post(`/users/${id}/${act}`, { include_descendants: true }));
    for (const root of [ada, bob]) await branch('suspend', root);
    expect(await outcome(site.admin.post(`/applications/${cat.id}/approve`))).toBe('403 ACCOUNT_SUSPENDED');
    await branch('restore', [ada, bob][restored]);
    expect(await statuses(site, bob, cat)).toEqual(['suspended', 'suspended']);
    await branch('restore', [bob, ada][restored]);
    expect(await statuses(site, ada, bob, cat)).toEqual(['active', 'active', 'pending']);
  },
);

test('a password reset link stops working when its creator loses the permission to create it', async () => {
  const site = await startSite();
  const other = await site.join({ role: 'admin' });
  const { url } = await ok(other.post(`/users/${site.admin.id}/password-link`));
  await ok(site.admin.patch(`/users/${other.id}`, { role: 'member' }));
  expect(
    await outcome(
      site.stranger.post('/auth/reset', { token: new URL(url).searchParams.get('token'), password: PASSWORD }),
    ),
  ).toBe('400 VALIDATION_FAILED');
});

test('a search pages through usernames and then emails, and returns an error if its cursor is no longer valid', async () => {
  const site = await startSite();
  const { code } = await site.invite({ max_uses: 9 });
  const people = {
    ab_2: 'ab0@example.com',
    zed: 'ab1@example.com',
    ab_1: 'z@example.com',
    ann: 'ab2@example.com',
    ab_3: 'ab3@example.com',
    bob: 'b@example.com',
  };
  for (const [name, email] of Object.entries(people)) await ok(site.register(code, name, { email }));
  for (const limit of [1, 2, 3, 9]) {
    const names = [];
    for (let cursor = ''; cursor !== null; ) {
      const page = await ok(site.admin.get(`/users?q=AB&limit=${limit}${cursor && `&cursor=${cursor}`}`));
      names.push(...page.users.map(({ name }) => name));
      cursor = page.next_cursor;
    }
    expect(names).toEqual(['ab_1', 'ab_2', 'ab_3', 'zed', 'ann']);
  }
  const { next_cursor } = await ok(site.admin.get('/users?q=ab&limit=1'));
  await ok(site.admin.delete(`/users/${next_cursor}`));
  expect(await outcome(site.admin.get(`/users?q=ab&cursor=${next_cursor}`))).toBe('400 VALIDATION_FAILED');
});
