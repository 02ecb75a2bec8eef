import { expect, test } from 'vitest';
import * as field from '../../src/core/engine/fields.ts';
import { ok } from '../support/caller.ts';
import { addApp } from '../support/oidc.ts';
import { startSite } from '../support/site.ts';

test("an application is flagged while its email is a plus-tag or dot variant of a suspended member's", async () => {
  const site = await startSite();
  const { code } = await site.invite({ max_uses: 9 });
  const register = async (name, email) => ({ id: (await ok(site.register(code, name, { email }))).user_id });
  const banned = await site.approve(await register('mallory', 'mal.lory+club@gmail.com'));
  await ok(site.admin.post(`/users/${banned.id}/suspend`));
  const emails = {
    dots: 'M.a.llory@gmail.com',
    tag: 'mallory+a+b@googlemail.com',
    elsewhere: 'mallory@example.com',
    longer: 'mallory2@gmail.com',
  };
  for (const [name, email] of Object.entries(emails)) await register(name, email);
  const flagged = async () =>
    (await ok(site.admin.get('/applications'))).applications.flatMap(({ name, similar_suspended }) =>
      similar_suspended.map((twin) => `${name} ${twin.name}`),
    );

  expect(await flagged()).toEqual(['dots mallory', 'tag mallory']);
  expect((await site.admin.page('/admin/applications')).text).toContain('suspended member: mallory');
  await ok(site.admin.post(`/users/${banned.id}/restore`));
  expect(await flagged()).toEqual([]);
});

test('members are listed by how long they have been inactive, which the pages, the gate and apps all end', async () => {
  const site = await startSite();
  const app = await addApp(site);
  const [idle, atPage, atGate, inApp] = [
    await site.join({ name: 'idle' }),
    await site.join({ name: 'at_page' }),
    await site.join({ name: 'at_gate' }),
    await site.join({ name: 'in_app' }),
  ];
  for (const use of [
    () => atGate.get('/auth/verify'),
    () => app.logIn(inApp),
    () => atPage.page('/invites'),
    () => site.admin.get('/me'),
  ]) {
    await site.advance('5d');
    await use();
    await expect.poll(() => site.db.count('users where last_active_at > ?', site.now() - 60_000)).toBe(1);
  }

  const names = [];
  for (let cursor = ''; cursor !== null; ) {
    const page = await ok(site.admin.get(`/users?sort=inactive&limit=2${cursor && `&cursor=${cursor}`}`));
    names.push(...page.users.map(({ name }) => name));
    cursor = page.next_cursor;
  }
  expect(names).toEqual(['idle', 'at_gate', 'in_app', 'at_page', 'root']);
  expect((await ok(site.admin.get('/users?inactive_for=12d'))).users.map(({ id }) => id)).toEqual([idle.id, atGate.id]);
  expect((await ok(site.admin.get('/users?inactive_for=12d&sort=newest'))).users.map(({ id }) => id)).toEqual([
    atGate.id,
    idle.id,
  ]);
  expect((await ok(site.admin.get('/users?inactive_for=12d&q=at_'))).users.map(({ id }) => id)).toEqual([atGate.id]);
});

test.each(['Zoë', '小林 さくら', 'ليلى', 'می\u200cخواهم', 'नेहा', '👩\u200d👩\u200d👧', 'Nguyễn', 'བསྒྲུབས'])(
  '%s is a display name',
  (name) => {
    expect(field.displayName.parse(name)).toBe(name);
  },
);

test.each([
  'a\u202eb',
  'a\u2067b',
  'a\u200fb',
  'a\u061cb',
  'a\nb',
  'a\u2028b',
  'ad\u200bmin',
  '\u3164',
  '\u200d',
  '\u2800',
  `a${'\u0301'.repeat(20)}`,
])('%j is not, as it hides or reorders text', (name) => {
  expect(field.displayName.safeParse(name).success).toBe(false);
});

test('staff find a display name, see it isolated beside the username, and can remove it', async () => {
  const site = await startSite();
  const { user_id } = await ok(site.register((await site.invite()).code, 'mallory', { display_name: 'root <i>' }));
  for (const path of ['/admin/applications', '/admin/members?q=root <i>'])
    expect((await site.admin.page(path)).html).toMatch(
      />mallory<\/a>(<\/strong>| )<bdi class="muted">root &lt;i&gt;<\/bdi>/,
    );
  await site.admin.page(`/admin/members/${user_id}/display-name`, { display_name: '' });
  expect((await ok(site.admin.get(`/users/${user_id}`))).display_name).toBeNull();
});
