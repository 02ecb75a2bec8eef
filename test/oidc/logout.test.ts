// The first four follow the OpenID Foundation's RP-Initiated and Back-Channel Logout certification plans.

import { expect, test } from 'vitest';
import { ok, outcome } from '../support/caller.ts';
import { startFactorSite, withPassword } from '../support/factors.ts';
import { addApp, ENDED, oauthOutcome, WORKING } from '../support/oidc.ts';
import { PASSWORD } from '../support/site.ts';

const AFTER = 'https://app.example/bye';

async function start(fields) {
  const site = await startFactorSite();
  const [app, ada] = await Promise.all([
    addApp(site, { post_logout_redirect_uris: [AFTER], ...fields }),
    site.confirmedMember(),
  ]);
  return { site, app, ada };
}

const logoutUrl = (query, action = '') => `/oauth/logout${action}?${new URLSearchParams(query)}`;

test.each([
  [{ state: 'a b' }, `${AFTER}?state=a%20b`],
  [{}, AFTER],
])(
  'rp-initiated-logout, no-state, backchannel: with %o it redirects, ends the session and posts a logout token',
  async (more, location) => {
    const { site, app, ada } = await start();
    const { id_token, claims } = await app.logIn(ada);
    await app.logIn(ada);
    await site.skip('2h');
    expect(
      (await ada.page(logoutUrl({ id_token_hint: id_token, post_logout_redirect_uri: AFTER, ...more }))).location,
    ).toBe(location);
    expect((await app.authorize(ada, { prompt: 'none' })).sent.error).toBe('login_required');

    const { header, iat, exp, jti, ...logout } = await app.waitForLogout();
    const events = { 'http://schemas.openid.net/event/backchannel-logout': {} };
    expect(logout).toEqual({ iss: site.origin, aud: app.client_id, sub: ada.id, sid: claims.sid, events });
    await site.settle();
    expect([header.typ, exp - iat, typeof jti, app.logouts.length]).toEqual(['logout+jwt', 120, 'string', 1]);
  },
);

test('bad-post-logout-redirect-uri, query-added, modified-, bad- and no-id-token-hint: a GET neither redirects nor logs out', async () => {
  const { site, app, ada } = await start();
  const [{ id_token }, admins] = [await app.logIn(ada), await app.logIn(site.admin)];
  const [, payload] = id_token.split('.');
  const cases = [
    { id_token_hint: id_token, post_logout_redirect_uri: 'https://evil.example/' },
    { id_token_hint: id_token, post_logout_redirect_uri: `${AFTER}?foo=bar` },
    { id_token_hint: `${btoa('{"alg":"none"}').replaceAll('=', '')}.${payload}.` },
    { id_token_hint: id_token.replace(/[^.]+$/, admins.id_token.split('.')[2]) },
    { id_token_hint: 'junk' },
    { id_token_hint: id_token, client_id: 'other' },
    { id_token_hint: admins.id_token },
    { client_id: app.client_id },
    {},
  ];
  for (const query of cases)
    expect(
      await ada.page(logoutUrl({ post_logout_redirect_uri: AFTER, ...query })),
      JSON.stringify(query),
    ).toMatchObject({ status: 200, location: null });
  await ok(ada.get('/me'));
});

test('no-params, only-state, no-post-logout-redirect-uri: it ends on a logged-out page, and goes back to an app that names itself', async () => {
  const { site, app, ada } = await start();
  const cases = [
    [{}, '/login'],
    [{ state: 'xyz' }, '/login'],
    [{ post_logout_redirect_uri: AFTER }, '/login'],
    [{ client_id: app.client_id, post_logout_redirect_uri: 'https://evil.example/' }, '/login'],
    [{ client_id: app.client_id, post_logout_redirect_uri: AFTER }, AFTER],
  ];
  for (const [query, location] of cases) {
    const session = site.signedIn(await ok(site.logIn(ada.name)));
    expect((await session.page(logoutUrl(query, '/confirm'), {})).location).toBe(location);
    expect(await outcome(session.get('/me'))).toBe('401 UNAUTHENTICATED');
  }
  const { headers } = await ada.page(logoutUrl({ id_token_hint: (await app.logIn(ada)).id_token }));
  expect([headers.get('location'), headers.get('set-cookie')]).toEqual([
    '/login',
    expect.stringContaining('logged%20out'),
  ]);
});

test('logging out of one session ends only its tokens, and not those with offline_access', async () => {
  const { site, app, ada } = await start();
  const elsewhere = await app.logIn(site.signedIn(await ok(site.logIn(ada.name))));
  const [plain, offline] = [await app.logIn(ada), await app.logIn(ada, { scope: 'openid offline_access' })];
  const unredeemed = await app.code(ada, { scope: 'openid offline_access' });
  await ok(ada.post('/auth/logout'));
  expect([await app.tries(plain), await app.tries(offline), await app.tries(elsewhere)]).toEqual([
    ENDED,
    WORKING,
    WORKING,
  ]);
  expect(await oauthOutcome(app.redeem(unredeemed))).toBe('400 invalid_grant');
});

test('whatever takes access away ends the tokens and codes at once, for good, and sends a logout', async () => {
  const { site, app } = await start();
  const { admin } = site;
  await ok(admin.post('/groups', { name: 'family' }));
  await ok(admin.patch(`/apps/${app.id}`, { groups: ['family', 'moderator'] }));
  const upgrade = await site.invite({ role: 'admin', max_uses: 5 });
  const endings = {
    suspension: (ada) => ok(admin.post(`/users/${ada.id}/suspend`)).then(() => admin.post(`/users/${ada.id}/restore`)),
    deletion: (ada) => admin.delete(`/users/${ada.id}`),
    'own deletion': (ada) => ada.delete('/me', withPassword),
    'losing the group': (ada) =>
      ok(admin.patch(`/users/${ada.id}`, { groups: [] })).then(() =>
        admin.patch(`/users/${ada.id}`, { groups: ['family'] }),
      ),
    'losing the role': (ada) => admin.patch(`/users/${ada.id}`, { role: 'member' }),
    'rising above the role': (ada) => ada.post(`/invites/${upgrade.code}/accept`),
    'logging out everywhere': (ada) => ada.post('/auth/logout-all'),
    'a new password': (ada) => ada.post('/auth/password', { ...withPassword, password: PASSWORD }),
    'a password reset': (ada) => site.resetPassword(ada),
    'a two-factor reset': (ada) => site.addTotp(ada).then(() => admin.delete(`/users/${ada.id}/two-factor`)),
    disconnecting: (ada) => ada.delete(`/me/apps/${app.id}`),
  };
  for (const [n, [name, end]] of Object.entries(endings).entries()) {
    const ada = await site.confirmedMember(name.includes('role') ? { role: 'moderator' } : { groups: ['family'] });
    const [tokens, code] = [await app.logIn(ada, { scope: 'openid offline_access' }), await app.code(ada)];
    await ok(end(ada));
    expect([await app.tries(tokens), await oauthOutcome(app.redeem(code))], name).toEqual([ENDED, '400 invalid_grant']);
    expect((await app.waitForLogout(n + 1)).sub, name).toBe(ada.id);
  }
});

test('narrowing an app logs out those whom it leaves out, and deleting it logs out the rest', async () => {
  const { site, app, ada } = await start();
  const [adas, admins] = [await app.logIn(ada), await app.logIn(site.admin)];
  await ok(site.admin.patch(`/apps/${app.id}`, { groups: ['admin'] }));
  expect([await app.tries(adas), await app.tries(admins), (await app.waitForLogout()).sub]).toEqual([
    ENDED,
    WORKING,
    ada.id,
  ]);
  await ok(site.admin.delete(`/apps/${app.id}`));
  expect([await oauthOutcome(app.userinfo(admins)), (await app.waitForLogout(2)).sub]).toEqual([
    '401 invalid_token',
    site.admin.id,
  ]);
});

test('a suspended branch is logged out of every app, and an app that is down gets its logouts later', async () => {
  const site = await startFactorSite({ INVITE_SCHEDULE: '0s' });
  const [up, down, without] = [
    await addApp(site),
    await addApp(site),
    await addApp(site, { backchannel_logout_uri: null }),
  ];
  const root = await site.join();
  const branch = [root, await site.join({ invitedBy: root }), await site.join({ invitedBy: root })];
  const logins = await Promise.all(
    [up, down, without].flatMap((app) => branch.map(async (member) => [app, await app.logIn(member)])),
  );
  expect((await site.admin.page(`/admin/members/${root.id}/branch`)).text).toContain(
    'remove suspended people there too: Wiki, Wiki, Wiki.',
  );
  down.isDown = true;
  await ok(site.admin.post(`/users/${root.id}/suspend`, { include_descendants: true }));
  for (const [app, tokens] of logins) expect(await app.tries(tokens)).toEqual(ENDED);
  await up.waitForLogout(3);
  await site.settle();
  expect((await site.admin.page('/admin')).text).toContain('Members may still be logged in there');
  expect((await site.admin.page('/admin/apps')).text.match(/Keeps its own sessions/g)).toHaveLength(1);
  down.isDown = false;
  await site.advance('10m');
  await site.advance('10m');
  expect(down.logouts).toHaveLength(3);
});

test('a suspension reaches an app whose login is months old, or whose tokens were already revoked', async () => {
  const { site, app, ada } = await start();
  await app.logIn(ada);
  await site.skip('90d');
  await site.fireCron();
  const again = async (name) => site.signedIn(await ok(site.logIn(name)));
  await ok(app.revoke((await app.logIn(await again(ada.name))).refresh_token));
  const code = await app.code(await again(ada.name));
  await Promise.all([app.redeem(code), app.redeem(code)]);
  await ok((await again('root')).post(`/users/${ada.id}/suspend`));
  await app.waitForLogout(3);
});

test("logging in again in a browser keeps the member's apps with the new session, and logs another member out of theirs", async () => {
  const { site, app, ada } = await start();
  const logInOver = async (session, name) => {
    const { headers } = await session.page('/login', { name, password: PASSWORD });
    return site.as(/session_\d+=([^;]+)/.exec(headers.get('set-cookie'))[1]);
  };
  const tokens = await app.logIn(ada);
  const second = await logInOver(ada, ada.name);
  expect([await outcome(ada.get('/me')), await app.tries(tokens)]).toEqual(['401 UNAUTHENTICATED', WORKING]);
  expect((await app.logIn(second)).claims.sid).toBe(tokens.claims.sid);
  await logInOver(second, 'root');
  expect([await app.tries(tokens), (await app.waitForLogout()).sid]).toEqual([ENDED, tokens.claims.sid]);
});

test('a demotion logs the member out of their apps, and a missing required factor ends nothing for good', async () => {
  const { site, app } = await start();
  const bob = await site.join({ role: 'admin' });
  const tokens = await app.logIn(bob);
  await ok(site.admin.patch(`/users/${bob.id}`, { role: 'member' }));
  expect([(await app.waitForLogout()).sub, (await ok(app.userinfo(tokens))).groups]).toEqual([bob.id, ['member']]);

  await site.redeploy({ REQUIRE_TWO_FACTOR: 'all' });
  await site.addTotp(await site.confirmEmail(bob));
  expect(await app.tries(tokens)).toEqual(WORKING);
});

test('an app that is shut down and then deleted leaves no alert', async () => {
  const { site, app, ada } = await start();
  await app.logIn(ada);
  app.isDown = true;
  await ok(site.admin.delete(`/apps/${app.id}`));
  await site.advance('1h');
  expect(await ok(site.admin.get('/destinations'))).toEqual({ destinations: [] });
});
