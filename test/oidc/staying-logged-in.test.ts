// A retry, a second tab or a long token must not end an honest login, and a stolen token must.

import { expect, test } from 'vitest';
import { ok, outcome } from '../support/caller.ts';
import { addApp, oauthOutcome } from '../support/oidc.ts';
import { startSite } from '../support/site.ts';

const AFTER = 'https://app.example/bye';

async function start(fields) {
  const site = await startSite();
  const [app, ada] = [await addApp(site, { post_logout_redirect_uris: [AFTER], ...fields }), await site.join()];
  const replays = async () =>
    (await ok(site.admin.get('/audit'))).events.filter(({ type }) => type === 'app.token_replayed');
  return { site, app, ada, replays };
}

const REFUSED = '400 invalid_grant';

test('a public app may refresh from two tabs at once, and either successor carries on', async () => {
  const { site, app, ada, replays } = await start({ public: true });
  let { refresh_token } = await app.logIn(ada);
  for (const winner of [0, 1]) {
    const tabs = await Promise.all([ok(app.refresh(refresh_token)), ok(app.refresh(refresh_token))]);
    expect(await Promise.all(tabs.map((tokens) => oauthOutcome(app.userinfo(tokens))))).toEqual(['200', '200']);
    await site.skip('1h');
    ({ refresh_token } = await ok(app.refresh(tabs[winner].refresh_token)));
  }
  expect(await replays()).toEqual([]);
});

test('a refresh that committed but was answered with 503 can be tried again', async () => {
  const { site, app, ada } = await start({ public: true });
  const { refresh_token } = await app.logIn(ada);
  await site.settle();
  site.db.fault = (body) => (body.includes('insert into app_tokens') ? 'after' : 'before');
  expect(await oauthOutcome(app.refresh(refresh_token))).toBe('503 temporarily_unavailable');
  site.db.fault = undefined;
  expect(site.db.count('app_tokens where spent')).toBe(1);
  await ok(app.refresh((await ok(app.refresh(refresh_token))).refresh_token));
});

const REPLAYS = {
  async 'after 30 s, though it was also used after 20'(site, app, first) {
    await site.skip('20s');
    await ok(app.refresh(first));
    await site.skip('11s');
    return first;
  },
  async 'once its successor has been used'(_site, app, first, second) {
    await ok(app.refresh(second));
    return first;
  },
  async 'once its twin has been used'(_site, app, first, second) {
    const twin = (await ok(app.refresh(first))).refresh_token;
    await ok(app.refresh(second));
    return twin;
  },
};

test.each(Object.keys(REPLAYS))(
  'a refresh token that comes back %s revokes the login, and is audited once',
  async (when) => {
    const { site, app, ada, replays } = await start({ public: true });
    const first = (await app.logIn(ada)).refresh_token;
    const second = await ok(app.refresh(first));
    const replayed = await REPLAYS[when](site, app, first, second.refresh_token);
    expect([await oauthOutcome(app.refresh(replayed)), await oauthOutcome(app.refresh(replayed))]).toEqual([
      REFUSED,
      REFUSED,
    ]);
    expect(await oauthOutcome(app.userinfo(second))).toBe('401 invalid_token');
    expect(await replays()).toMatchObject([
      { user: { id: ada.id }, data: { app_id: app.id, grant_type: 'refresh_token' } },
    ]);
  },
);

test('a code that is used twice is audited too', async () => {
  const { app, ada, replays } = await start();
  const code = await app.code(ada);
  await ok(app.redeem(code));
  expect(await oauthOutcome(app.redeem(code))).toBe(REFUSED);
  expect(await replays()).toMatchObject([{ data: { grant_type: 'authorization_code' } }]);
});

async function joinManyGroups(site, { id }) {
  const groups = Array.from({ length: 100 }, (_, n) => `group-${n}`.padEnd(32, '-'));
  for (const name of groups) site.db.run('insert into groups values (?, 0)', name);
  await ok(site.admin.patch(`/users/${id}`, { groups }));
}

test('an ID token of ours is a good hint, however many groups it lists', async () => {
  const { site, app, ada } = await start();
  await joinManyGroups(site, ada);
  const { id_token: id_token_hint } = await app.logIn(ada);
  expect(id_token_hint.length).toBeGreaterThan(5000);
  expect((await app.authorize(ada, { id_token_hint, prompt: 'none' })).sent).toHaveProperty('code');
  const { location } = await ada.page('/oauth/logout', { id_token_hint, post_logout_redirect_uri: AFTER });
  expect((await ada.page(location)).location).toBe(AFTER);
  expect(await outcome(ada.get('/me'))).toBe('401 UNAUTHENTICATED');
});

test('a posted hint that is too long for a URL still leads to a logout, and back to the app', async () => {
  const { site, app, ada } = await start({ claims: { a: 'groups', b: 'groups', c: 'groups' } });
  await joinManyGroups(site, ada);
  const { id_token: id_token_hint } = await app.logIn(ada);
  expect(id_token_hint.length).toBeGreaterThan(16_384);
  const { location } = await ada.page('/oauth/logout', { id_token_hint, post_logout_redirect_uri: AFTER });
  expect((await ada.page(location)).text).toContain('Log out of Guestlist?');
  expect((await ada.page(location.replace('?', '/confirm?'), {})).location).toBe(AFTER);
});

test('a posted hint that is too long for a URL still gives a code to its own member alone', async () => {
  const { site, app, ada } = await start({ claims: { a: 'groups', b: 'groups', c: 'groups' } });
  await joinManyGroups(site, ada);
  const { id_token: id_token_hint } = await app.logIn(ada);
  const request = {
    client_id: app.client_id,
    redirect_uri: app.redirect_uris[0],
    response_type: 'code',
    scope: 'openid',
  };
  async function answerFor(member) {
    const { location } = await member.page('/oauth/authorize', { ...request, prompt: 'none', id_token_hint });
    return (await member.page(location)).location;
  }
  expect(await answerFor(ada)).toContain('code=');
  expect(await answerFor(site.admin)).toContain('error=login_required');
});

test('a hint whose key has been removed leads to the confirmation page, and to no redirect', async () => {
  const { site, app, ada } = await start();
  const query = new URLSearchParams({
    id_token_hint: (await app.logIn(ada)).id_token,
    post_logout_redirect_uri: AFTER,
  });
  await ok(site.admin.post('/signing-keys', { immediately: true }));
  expect(await ada.page(`/oauth/logout?${query}`)).toMatchObject({
    status: 200,
    text: expect.stringContaining('Log out of Guestlist?'),
  });
  expect((await ada.page(`/oauth/logout/confirm?${query}`, {})).location).toBe('/login');
  expect(await outcome(ada.get('/me'))).toBe('401 UNAUTHENTICATED');
});

test('an app that refreshes its tokens every night does not make its member look active', async () => {
  const { site, app, ada } = await start();
  const { refresh_token } = await app.logIn(ada);
  const lastActive = async () => (await ok(site.admin.get(`/users/${ada.id}`))).last_active_at;
  const atLogin = await lastActive();
  await site.skip('3d');
  await ok(app.userinfo(await ok(app.refresh(refresh_token))));
  await site.settle();
  expect(await lastActive()).toBe(atLogin);
  await app.logIn(ada);
  await expect.poll(lastActive).not.toBe(atLogin);
});
