// Many apps match accounts by username, so a name that one may know never passes to someone else by itself.

import { expect, test } from 'vitest';
import { ok, outcome } from '../support/caller.ts';
import { withPassword } from '../support/factors.ts';
import { addApp } from '../support/oidc.ts';
import { SECRET_KEY, startSite } from '../support/site.ts';

const rename = (member, name) => member.patch('/me', { name, ...withPassword });

async function start(settings) {
  const site = await startSite(settings);
  const [app, ada] = [await addApp(site), await site.join({ name: 'lovelace' })];
  const newcomerTakes = async (name) =>
    outcome(site.register((await site.invite()).code, name, { email: 'new@example.com' }));
  return { site, app, ada, newcomerTakes };
}

const WAYS_TO_GIVE_UP = {
  'a rename': (_site, ada) => rename(ada, 'countess'),
  'their own deletion': (_site, ada) => ada.delete('/me', withPassword),
  "an admin's deletion": (site, ada) => site.admin.delete(`/users/${ada.id}`),
};

test.each(Object.keys(WAYS_TO_GIVE_UP))(
  'after %s, a name that an app has seen is taken until an admin frees it',
  async (way) => {
    const { site, app, ada, newcomerTakes } = await start();
    await app.logIn(ada);
    await ok(WAYS_TO_GIVE_UP[way](site, ada));
    const bob = await site.join();
    await site.redeploy({ SECRET_KEY: SECRET_KEY.toUpperCase() });
    expect({ newcomer: await newcomerTakes('Lovelace'), member: await outcome(rename(bob, 'lovelace')) }).toEqual({
      newcomer: '409 NAME_TAKEN',
      member: '409 NAME_TAKEN',
    });

    await ok(site.admin.delete('/retired-usernames/Lovelace'));
    expect(await newcomerTakes('lovelace')).toBe('200');
    expect((await ok(site.admin.get('/audit?type=username.freed'))).events).toHaveLength(1);
  },
);

test.each(Object.keys(WAYS_TO_GIVE_UP))(
  'after %s, a name that no app has seen is free, unless the site has a gate',
  async (way) => {
    for (const [settings, expected] of [
      [{}, '200'],
      [{ GATE_DOMAIN: '127.0.0.1' }, '409 NAME_TAKEN'],
    ]) {
      const { site, app, ada, newcomerTakes } = await start(settings);
      // An app learns nothing from a code that it never redeems.
      await app.code(ada);
      await ok(WAYS_TO_GIVE_UP[way](site, ada));
      expect(await newcomerTakes('lovelace'), JSON.stringify(settings)).toBe(expected);
    }
  },
);

test("a denied applicant's name is free even behind a gate", async () => {
  const { site, newcomerTakes } = await start({ GATE_DOMAIN: '127.0.0.1' });
  await ok(site.admin.post(`/applications/${(await site.apply({ name: 'babbage' })).id}/deny`));
  expect(await newcomerTakes('babbage')).toBe('200');
});

test('a login counts after its tokens are long gone and its app is deleted, and only a hash of the name stays', async () => {
  const { site, app, ada, newcomerTakes } = await start();
  await app.logIn(ada);
  await ok(site.admin.delete(`/apps/${app.id}`));
  await site.advance('100d');
  await site.fireCron();
  site.admin = site.signedIn(await ok(site.logIn('root')));
  await ok(site.admin.delete(`/users/${ada.id}`));
  await site.settle();
  expect(site.db.dump()).not.toContain('lovelace');
  site.invite = () => ok(site.admin.post('/invites'));
  expect(await newcomerTakes('lovelace')).toBe('409 NAME_TAKEN');
});

test('a member who could have logged in to an app before logins were recorded counts too', async () => {
  const { site, ada, newcomerTakes } = await start();
  await site.skip('1d');
  site.db.run("update migrations set applied_at = ? + 90 * 86400000 where name glob '*_app_logins'", site.now());
  await ok(rename(ada, 'countess'));
  expect(await newcomerTakes('lovelace')).toBe('409 NAME_TAKEN');
});

test('a member can take their name back, retires three a month, and can always delete their account', async () => {
  const { site, app, ada } = await start();
  await app.logIn(ada);
  for (const name of ['second', 'lovelace', 'lovelace', 'third']) await ok(rename(ada, name));
  expect((await rename(ada, 'fourth')).body).toMatchObject({
    code: 'RATE_LIMITED',
    message: expect.stringContaining('three times a month'),
  });
  await ok(ada.delete('/me', withPassword));
  expect(site.db.count('retired_usernames')).toBe(3);
});

test('the console frees a name for an admin, and says so if it is not retired', async () => {
  const { site, app, ada, newcomerTakes } = await start();
  await app.logIn(ada);
  await ok(rename(ada, 'countess'));
  const moderator = await site.join({ role: 'moderator' });
  expect((await moderator.page('/admin/members')).text).not.toContain('Free a username');
  expect((await site.admin.page('/admin/members')).text).toContain('Free a username');
  expect((await site.admin.page('/admin/members/free-username', { name: 'countess' })).text).toContain(
    'isn&#39;t retired',
  );
  expect((await site.admin.page('/admin/members/free-username', { name: ' Lovelace ' })).status).toBe(303);
  expect(await newcomerTakes('lovelace')).toBe('200');
});
