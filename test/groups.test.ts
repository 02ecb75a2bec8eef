import { writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { ok, outcome, race } from './support/caller.ts';
import { guestlist, scratchFolder } from './support/cli.ts';
import { startReceiver } from './support/receiver.ts';
import { startSite } from './support/site.ts';

async function start() {
  const site = await startSite();
  for (const name of ['family', 'books']) await ok(site.admin.post('/groups', { name }));
  return site;
}

test('a group needs a plain name of its own, and stays while an open invite gives it', async () => {
  const site = await start();
  const create = (name) => outcome(site.admin.post('/groups', { name }));
  for (const name of ['admin', 'member', 'Family', 'a,b', '', 'x'.repeat(33)])
    expect(await create(name), name).toBe('400 VALIDATION_FAILED');
  expect(await race(3, () => site.admin.post('/groups', { name: 'new' }))).toEqual({ 200: 1, '409 NAME_TAKEN': 2 });

  const [ada, invite] = [await site.join({ groups: ['family'] }), await site.invite({ groups: ['family'] })];
  expect(await outcome(site.admin.delete('/groups/family'))).toBe('409 GROUP_IN_USE');
  await ok(site.admin.post(`/invites/${invite.id}/cancel`));
  await ok(site.admin.delete('/groups/family'));
  await create('family');
  expect([ada.groups, (await ok(ada.get('/me'))).groups]).toEqual([['family'], []]);
});

test('an invite gives a member its groups and never lowers their role, and only while its creator could give them', async () => {
  const site = await start();
  const [moderator, other] = [await site.join({ role: 'moderator' }), await site.join({ role: 'admin' })];
  expect(await outcome(moderator.post('/invites', { groups: ['family'] }))).toBe('403 FORBIDDEN');
  expect(await outcome(moderator.post('/invites/bulk', { count: 1, groups: ['family'] }))).toBe('403 FORBIDDEN');
  expect(await outcome(site.admin.post('/invites', { groups: ['nothing'] }))).toBe('400 VALIDATION_FAILED');
  const make = () => ok(other.post('/invites', { groups: ['family', 'books', 'family'] }));
  const [first, second] = [await make(), await make()];
  expect((await ok(moderator.get('/invites?scope=all'))).invites.find(({ id }) => id === first.id).code).toBeNull();

  expect((await moderator.page(first.url)).text).toContain('It adds you to these groups: books, family.');
  expect((await ok(moderator.post(`/invites/${first.code}/accept`))).user).toMatchObject({
    role: 'moderator',
    groups: ['books', 'family'],
  });
  expect(await outcome(moderator.post(`/invites/${second.code}/accept`))).toBe('409 ALREADY_ACCEPTED');
  await ok(site.admin.patch(`/users/${other.id}`, { role: 'moderator' }));
  expect(await outcome(site.register(second.code))).toBe('410 INVITE_CANCELED');
});

test('groups reach the gate, webhooks, the search, a bulk upload, the export and an import', async () => {
  const site = await start();
  const [receiver, ada] = [await startReceiver(site, { events: ['user.updated'] }), await site.join({ name: 'ada' })];
  await ok(site.admin.patch(`/users/${ada.id}`, { groups: ['family', 'books'] }));
  expect((await receiver.waitFor('user.updated')).body.data.user.groups).toEqual(['books', 'family']);
  expect((await ada.get('/auth/verify')).headers.get('remote-groups')).toBe('member,books,family');
  const gate = (who, group) => outcome(who.get(`/auth/verify?group=${group}`));
  expect(
    await Promise.all([
      gate(ada, 'family'),
      gate(ada, 'member'),
      gate(ada, ''),
      gate(site.admin, 'member'),
      gate(site.stranger, 'family'),
    ]),
  ).toEqual(['200', '200', '403 FORBIDDEN', '403 FORBIDDEN', '401 UNAUTHENTICATED']);
  expect((await ok(site.admin.get('/users?group=family'))).users).toMatchObject([{ id: ada.id }]);
  expect((await site.admin.page('/admin/members?format=csv')).html).toContain('books family');
  const uploaded = await ok(
    site.admin.post('/invites/bulk?groups=family,books', 'email\nbob@example.com', { 'content-type': 'text/csv' }),
  );
  expect(uploaded.invites[0].groups).toEqual(['books', 'family']);

  const folder = scratchFolder();
  writeFileSync(`${folder}/members.csv`, 'name,email,groups\ncat,cat@example.com,"Family; chess"\n');
  expect((await guestlist(folder, ['import', 'members.csv'], site.vars)).output).toContain("don't exist: chess");
  expect((await ok(site.admin.get('/users?q=cat'))).users[0].groups).toEqual(['family']);
});
