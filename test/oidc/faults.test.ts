// Faults that other providers have shipped, and what RFC 9700 requires.

import { expect, test } from 'vitest';
import { ok, outcome } from '../support/caller.ts';
import { addApp, ENDED, newPkce, oauthOutcome, postForm, REDIRECT_URI, verified, WORKING } from '../support/oidc.ts';
import { startReceiver } from '../support/receiver.ts';
import { SECRET_KEY, startSite } from '../support/site.ts';

const INVALID = '400 invalid_grant';

async function start(fields) {
  const site = await startSite();
  const [app, ada] = await Promise.all([addApp(site, fields), site.join()]);
  return { site, app, ada };
}

test("a code is refused if it is another app's, expired or for another redirect URI, each alone, and works once in a race", async () => {
  const { site, app, ada } = await start({ redirect_uris: [REDIRECT_URI, 'https://app.example/other'] });
  const code = await app.code(ada);
  expect(await oauthOutcome((await addApp(site)).redeem(code))).toBe(INVALID);
  for (const redirect_uri of ['https://app.example/other', undefined])
    expect(await oauthOutcome(app.redeem(code, { redirect_uri }))).toBe(INVALID);
  expect((await Promise.all([1, 2, 3, 4].map(() => oauthOutcome(app.redeem(code))))).sort()).toEqual([
    '200',
    INVALID,
    INVALID,
    INVALID,
  ]);
  const late = await app.code(ada);
  await site.skip('60s');
  expect(await oauthOutcome(app.redeem(late))).toBe(INVALID);
});

test('redirect URIs are compared whole, even with prompt=none, and only a public app on loopback may pick its port', async () => {
  const uris = [REDIRECT_URI, 'http://127.0.0.1:80/cb', 'app.immich:///oauth-callback', 'https://app.example/?a=%20'];
  const { site, app, ada } = await start({ redirect_uris: uris });
  const near = [
    'https://app.example@evil.example/callback',
    'https://appxexample/callback',
    'https:app.example/callback',
    `${REDIRECT_URI}/`,
    `${REDIRECT_URI}?x`,
    `${REDIRECT_URI}#`,
    REDIRECT_URI.toUpperCase(),
    'http://127.0.0.1:81/cb',
  ];
  for (const redirect_uri of near)
    for (const who of [ada, site.stranger])
      expect(await app.authorize(who, { redirect_uri, prompt: 'none' }), redirect_uri).toMatchObject({
        status: 400,
        location: null,
      });
  for (const redirect_uri of uris)
    expect((await app.authorize(ada, { redirect_uri })).location.startsWith(redirect_uri)).toBe(true);

  const native = await addApp(site, { public: true, redirect_uris: uris });
  const statusAt = async (redirect_uri) =>
    (await native.authorize(ada, { redirect_uri, ...newPkce().challenge })).status;
  const tried = [
    'http://127.0.0.1:5123/cb',
    'http://127.0.0.1/cb',
    'http://127.0.0.1:5123/cb2',
    'http://127.0.0.1:5@evil.example/cb',
    'http://127.0.0.1.evil.example/cb',
  ];
  expect(await Promise.all(tried.map(statusAt))).toEqual([200, 200, 400, 400, 400]);
});

test('unsafe redirect URIs and reserved claim names are refused when an app is added or changed', async () => {
  const { site, app } = await start();
  const uris = [
    'javascript:alert(1)',
    'JavaScript://%0aalert(1)',
    'data:text/html,x',
    'http://192.168.1.5/cb',
    'https:evil.example',
    'https://*.example/cb',
    'https://a.example/#x',
    'https://me@a.example/',
    '/cb',
  ];
  const bad = [
    ...uris.flatMap((uri) => [{ redirect_uris: [uri] }, { post_logout_redirect_uris: [uri] }]),
    ...['auth_time', 'sub', 'email', 'groups'].map((name) => ({ claims: { [name]: 'username' } })),
    { redirect_uris: [] },
    { url: 'javascript:alert(1)' },
    { backchannel_logout_uri: 'http://app.example/logout' },
    { groups: ['nothing'] },
  ];
  for (const fields of bad)
    for (const call of [
      site.admin.post('/apps', { name: 'x', redirect_uris: [REDIRECT_URI], ...fields }),
      site.admin.patch(`/apps/${app.id}`, fields),
    ])
      expect(await outcome(call), JSON.stringify(fields)).toBe('400 VALIDATION_FAILED');
});

test('PKCE is enforced once sent, a verifier needs a challenge, and plain is not taken', async () => {
  const { app, ada } = await start();
  const { challenge, code_verifier } = newPkce();
  const code = await app.code(ada, challenge);
  for (const wrong of [undefined, '', challenge.code_challenge])
    expect(await oauthOutcome(app.redeem(code, { code_verifier: wrong }))).toBe(INVALID);
  await ok(app.redeem(code, { code_verifier }));
  expect(await oauthOutcome(app.redeem(await app.code(ada), { code_verifier }))).toBe(INVALID);
  for (const code_challenge_method of ['plain', undefined])
    expect((await app.authorize(ada, { ...challenge, code_challenge_method })).sent.error).toBe('invalid_request');
});

test('a public app needs PKCE and a click each time, and a replayed refresh token revokes its family', async () => {
  const { site, app, ada } = await start({ public: true });
  const { challenge } = newPkce();
  expect([app.client_secret, (await app.authorize(ada)).sent.error]).toEqual([null, 'invalid_request']);
  const first = await app.logIn(ada);
  expect((await app.authorize(ada, challenge)).text).toContain('Log in to Wiki?');
  expect((await app.authorize(ada, { ...challenge, prompt: 'none' })).sent.error).toBe('consent_required');
  expect((await app.authorize(ada, challenge, '/deny')).sent.error).toBe('access_denied');
  const cookie = `guestlist_session_${new URL(site.origin).port}=${ada.token}`;
  const forged = site.as('', { authorization: '', cookie, origin: 'https://evil.example' });
  expect(await app.authorize(forged, challenge, '/allow')).toMatchObject({ status: 403, location: null });
  expect((await ada.page(`/oauth/authorize/allow?${app.query(challenge)}`)).location).toMatch(/^\/oauth\/authorize\?/);

  const second = await ok(app.refresh(first.refresh_token));
  expect(second.refresh_token).not.toBe(first.refresh_token);
  await site.skip('31s');
  expect(await oauthOutcome(app.refresh(first.refresh_token))).toBe(INVALID);
  expect(await app.tries(second)).toEqual(ENDED);
});

test('every grant needs the secret, from the body or from Basic in any of its forms, and never from the query', async () => {
  const { site, app, ada } = await start();
  const { client_id, client_secret } = app;
  const fields = { grant_type: 'refresh_token', refresh_token: (await app.logIn(ada)).refresh_token };
  const send = (body, basic, query = '') =>
    oauthOutcome(
      postForm(
        site,
        `/oauth/token${query}`,
        { ...fields, ...body },
        basic ? { authorization: `Basic ${btoa(basic)}` } : {},
      ),
    );
  const encoded = [...client_secret].map((char) => `%${char.charCodeAt(0).toString(16)}`).join('');
  for (const sent of [send({}, `${client_id}:${encoded}`), send({ client_id }, `${client_id}:${client_secret}`)])
    expect(await sent).toBe('200');
  const refused = [
    send({}),
    send({ client_id }),
    send({ client_id, client_secret: client_secret.slice(0, -1) }),
    send({}, `${client_id}:${client_secret}:more`),
    send({}, `${client_id}:`),
    send({}, '%00%zz'),
    send({ client_id: 'other' }, `${client_id}:${client_secret}`),
    send({}, '', `?client_id=${client_id}&client_secret=${client_secret}`),
  ];
  for (const sent of refused) expect(await sent).toBe('401 invalid_client');
  expect(await send({ grant_type: 'password', client_id, client_secret })).toBe('400 unsupported_grant_type');
  expect(JSON.stringify(site.db.all('select * from apps'))).not.toContain(client_secret);

  const replaced = await ok(site.admin.post(`/apps/${app.id}/secret`));
  expect([
    await send({ client_id, client_secret }),
    await send({ client_id, client_secret: replaced.client_secret }),
  ]).toEqual(['401 invalid_client', '200']);
});

test('introspection and revocation reach only the tokens of the app that asks', async () => {
  const { site, app, ada } = await start();
  const [other, tokens] = [await addApp(site), await app.logIn(ada)];
  expect(await ok(app.introspect(tokens.access_token))).toMatchObject({
    active: true,
    sub: ada.id,
    client_id: app.client_id,
  });
  expect(await ok(other.introspect(tokens.access_token))).toEqual({ active: false });
  expect(await oauthOutcome((await addApp(site, { public: true })).introspect('x'))).toBe('401 invalid_client');
  await ok(other.revoke(tokens.refresh_token));
  await ok(app.revoke('unknown'));
  expect(await app.tries(tokens)).toEqual(WORKING);
  await ok(app.revoke(tokens.access_token));
  expect(await app.tries(tokens)).toEqual(['401 invalid_token', '200']);
  const fresh = await ok(app.refresh(tokens.refresh_token));
  await ok(app.revoke(tokens.refresh_token));
  expect([await app.tries(fresh), await ok(app.introspect(fresh.access_token))]).toEqual([ENDED, { active: false }]);
});

test("an app's tokens open nothing in the API, no other token works at userinfo, and refresh tokens can be turned off", async () => {
  const { site, app, ada } = await start();
  const tokens = await app.logIn(ada);
  for (const token of [tokens.access_token, tokens.refresh_token, tokens.id_token, app.client_secret])
    for (const path of ['/me', '/auth/verify'])
      expect(await outcome(site.as(token).get(path))).toBe('401 UNAUTHENTICATED');
  for (const access_token of [ada.token, tokens.refresh_token, tokens.id_token]) {
    const { status, headers } = await app.userinfo({ access_token });
    expect([status, headers.get('www-authenticate')]).toEqual([401, 'Bearer error="invalid_token"']);
  }
  expect(await oauthOutcome(app.refresh(tokens.access_token))).toBe(INVALID);
  await ok(site.admin.patch(`/apps/${app.id}`, { refresh_tokens: false }));
  expect([await oauthOutcome(app.refresh(tokens.refresh_token)), (await app.logIn(ada)).refresh_token]).toEqual([
    '400 unauthorized_client',
    undefined,
  ]);
});

test('an outage answers 5xx and spends nothing, and a lost reply revokes nothing', async () => {
  const { site, app, ada } = await start();
  const [tokens, code] = [await app.logIn(ada), await app.code(ada)];
  await site.settle();
  site.db.fault = () => 'before';
  for (const call of [
    app.redeem(code),
    app.refresh(tokens.refresh_token),
    app.userinfo(tokens),
    app.introspect(tokens.access_token),
  ])
    expect(await oauthOutcome(call)).toBe('503 temporarily_unavailable');
  const faults = ['after'].values();
  site.db.fault = (body) => (body.includes('app.token_issued') ? faults.next().value : undefined);
  expect(await app.tries(await ok(app.redeem(code)))).toEqual(WORKING);
});

test("token events reach no catch-all webhook, and stay out of the audit log's default view", async () => {
  const { site, app, ada } = await start();
  const receiver = await startReceiver(site);
  await ok(app.revoke((await app.logIn(ada)).refresh_token));
  await site.settle();
  const types = async (query) =>
    (await ok(site.admin.get(`/audit${query}`))).events
      .map(({ type }) => type)
      .filter((type) => type.startsWith('app.'));
  expect([receiver.requests, await types(''), await types('?type=app.authorized')]).toEqual([
    [],
    ['app.created'],
    ['app.authorized'],
  ]);
});

test('a new signing key is published an hour before it signs, follows SECRET_KEY, and is replaced if it is lost', async () => {
  const { site, app, ada } = await start();
  const signer = async () => (await app.logIn(ada)).claims.header.kid;
  const published = async () => (await (await fetch(`${site.origin}/oauth/jwks`)).json()).keys.map(({ kid }) => kid);
  const first = await signer();
  const [{ kid: second }] = (await ok(site.admin.post('/signing-keys'))).keys;
  expect([await signer(), await published()]).toEqual([first, [second, first]]);
  await site.skip('1h');
  expect(await signer()).toBe(second);

  const newKey = { SECRET_KEY: 'another-signing-key-that-only-tests-use' };
  await site.redeploy({ ...newKey, PREVIOUS_SECRET_KEY: SECRET_KEY });
  await site.fireCron();
  await site.redeploy(newKey);
  expect(await signer()).toBe(second);
  await site.redeploy({ SECRET_KEY: 'a-third-signing-key-that-only-tests-use' });
  const { id_token, claims } = await app.logIn(ada);
  expect([first, second]).not.toContain(claims.header.kid);

  await ok(site.admin.post('/signing-keys', { immediately: true }));
  expect(await published()).toEqual([await signer()]);
  await expect(verified(site, id_token, app.client_id)).rejects.toThrow('no applicable key');
});
