// These follow the OpenID Foundation's Basic OP and Config OP certification plans. Each test names its modules.

import { expect, test } from 'vitest';
import { ok } from '../support/caller.ts';
import { startFactorSite } from '../support/factors.ts';
import { addApp, ENDED, oauthOutcome, postForm, REDIRECT_URI, verified } from '../support/oidc.ts';
import { PASSWORD } from '../support/site.ts';

async function start(fields) {
  const site = await startFactorSite();
  const [app, ada] = await Promise.all([addApp(site, fields), site.confirmedMember({ name: 'ada' })]);
  return { site, app, ada };
}

/** Follows a redirect to the login page, logs in there, and follows the way back. */
async function logInAgain(site, { location }, member) {
  expect((await member.page(location)).text).toContain('To continue to Wiki');
  const loggedIn = await site.stranger.page(location, { name: member.name, password: PASSWORD });
  const token = /session_\d+=([^;]+)/.exec(loggedIn.headers.get('set-cookie'))[1];
  return Object.fromEntries(new URL((await site.as(token).page(loggedIn.location)).location).searchParams);
}

test('config: discovery names the issuer, its endpoints and what it supports, and the key set holds nothing private', async () => {
  const site = await startFactorSite({ PUBLIC_URL: 'https://join.example' });
  const response = await fetch(`${site.origin}/.well-known/openid-configuration`);
  const discovery = await response.json();
  expect([response.headers.get('content-type'), response.headers.get('access-control-allow-origin')]).toEqual([
    'application/json',
    '*',
  ]);
  expect(discovery).toMatchObject({
    issuer: 'https://join.example',
    response_types_supported: ['code'],
    subject_types_supported: ['public'],
    grant_types_supported: ['authorization_code', 'refresh_token'],
    id_token_signing_alg_values_supported: ['RS256'],
    code_challenge_methods_supported: ['S256'],
    scopes_supported: ['openid', 'profile', 'email', 'groups', 'offline_access'],
    claims_supported: expect.arrayContaining(['sub', 'email']),
    backchannel_logout_supported: true,
    backchannel_logout_session_supported: true,
    end_session_endpoint: 'https://join.example/oauth/logout',
  });
  for (const [name, url] of Object.entries(discovery))
    if (/_endpoint$|_uri$/.test(name)) expect(url).toMatch(/^https:\/\/join\.example\/oauth\//);

  const keySets = await Promise.all([1, 2, 3].map(async () => (await fetch(`${site.origin}/oauth/jwks`)).json()));
  expect(keySets.map(({ keys }) => keys.map((key) => Object.keys(key).sort().join()))).toEqual(
    Array(3).fill(['alg,e,kid,kty,n,use']),
  );
  expect(site.db.all('select encrypted_private_jwk as stored from signing_keys')).toEqual([
    { stored: expect.not.stringContaining('"d"') },
  ]);
});

test('server, request-without-nonce, valid-pkce: the code flow works, in one round trip at each step', async () => {
  const { site, app, ada } = await start();
  await app.logIn(ada);
  let [sent, tokens] = [];
  expect(
    await site.countTrips(async () => ({ sent } = await app.authorize(ada, { scope: 'openid', nonce: 'n-1' }))),
  ).toBe(1);
  expect(sent).toEqual({ code: expect.stringMatching(/^[\w-]{43}$/), state: 'xyz', iss: site.origin });
  expect(await site.countTrips(async () => (tokens = await app.redeem(sent.code)))).toBe(1);
  expect([tokens.body.token_type, tokens.body.expires_in, tokens.headers.get('cache-control')]).toEqual([
    'Bearer',
    3600,
    'no-store',
  ]);
  const { header, ...claims } = await verified(site, tokens.body.id_token, app.client_id);
  expect(Object.keys(claims).sort().join(' ')).toBe('amr at_hash aud auth_time exp iat iss nonce sid sub');
  expect(claims).toMatchObject({ sub: ada.id, nonce: 'n-1', amr: ['pwd'], exp: claims.iat + 3600 });
  expect(await site.countTrips(() => app.userinfo(tokens.body))).toBe(1);
  expect(await site.countTrips(() => app.refresh(tokens.body.refresh_token))).toBe(1);

  const bare = await ok(app.redeem(await app.code(ada, { state: undefined })));
  expect(await verified(site, bare.id_token, app.client_id)).not.toHaveProperty('nonce');
});

test('server-client-secret-post, userinfo-get, -post-header and -post-body: each way to send a credential works', async () => {
  const { site, app, ada } = await start();
  const { client_id, client_secret } = app;
  const fields = {
    grant_type: 'authorization_code',
    code: await app.code(ada),
    redirect_uri: REDIRECT_URI,
    client_id,
    client_secret,
  };
  const { access_token } = await ok(postForm(site, '/oauth/token', fields));
  const answers = [
    app.userinfo({ access_token }),
    postForm(site, '/oauth/userinfo', {}, { authorization: `Bearer ${access_token}`, origin: 'https://spa.example' }),
    postForm(site, '/oauth/userinfo', { access_token }),
  ];
  for (const answer of answers) expect((await ok(answer)).sub).toBe(ada.id);
});

test('scope-profile, -email, -address, -phone, -all, alternate-happy-flow, claims-essential: each scope gives its claims, in both places', async () => {
  const { app, ada } = await start();
  await ok(ada.patch('/me', { display_name: 'Ада Лавлейс' }));
  const byScope = {
    profile: { preferred_username: 'ada', name: 'Ада Лавлейс' },
    email: { email: 'ada@example.com', email_verified: true },
    groups: { groups: ['member'] },
    'address phone': {},
  };
  byScope['groups phone email profile'] = Object.assign({}, ...Object.values(byScope));
  for (const [scope, expected] of Object.entries(byScope)) {
    const tokens = await app.logIn(ada, {
      scope: `${scope} openid`,
      claims: '{"userinfo":{"name":{"essential":true}}}',
    });
    expect(await ok(app.userinfo(tokens)), scope).toEqual({ sub: ada.id, ...expected });
    expect(tokens.claims).toMatchObject(expected);
  }
});

test('display, login-hint, ui-locales, claims-locales, unknown-parameter, acr-values: these are no error', async () => {
  const { app, ada } = await start();
  const extras = [
    { display: 'page' },
    { display: 'popup' },
    { login_hint: 'ada' },
    { ui_locales: 'se' },
    { claims_locales: 'se' },
    { extra: 'foobar' },
    { acr_values: '1 2' },
    { approval_prompt: 'force' },
    { prompt: 'consent' },
  ];
  for (const extra of extras) expect((await app.authorize(ada, extra)).sent).toHaveProperty('code');
});

test('response-type-missing, unsigned-request-object, request-object-with-redirect-uri, registered-redirect-uri: errors go only to a registered URI', async () => {
  const { app, ada } = await start();
  const errors = [
    [{ response_type: undefined }, 'invalid_request'],
    [{ response_type: 'id_token token' }, 'unsupported_response_type'],
    [{ request: 'eyJhbGciOiJub25lIn0.e30.' }, 'request_not_supported'],
    [{ request_uri: 'https://app.example/request' }, 'request_uri_not_supported'],
    [{ scope: 'profile' }, 'invalid_scope'],
    [{ max_age: 'soon' }, 'invalid_request'],
    [{ prompt: 'none login' }, 'invalid_request'],
    [{ id_token_hint: 'junk' }, 'invalid_request'],
  ];
  for (const [change, error] of errors) {
    expect((await app.authorize(ada, change)).sent).toMatchObject({ error, state: 'xyz' });
    expect(await app.authorize(ada, { ...change, redirect_uri: 'https://app.example/other' })).toMatchObject({
      status: 400,
      location: null,
    });
  }
  for (const change of [
    { client_id: 'nobody' },
    { client_id: undefined },
    { client_id: '\0' },
    { redirect_uri: undefined },
  ])
    expect(await app.authorize(ada, change)).toMatchObject({ status: 400, location: null });
});

test('prompt-none-not-logged-in, prompt-none-logged-in, id-token-hint, max-age-10000: no page is shown', async () => {
  const { site, app, ada } = await start();
  expect((await app.authorize(site.stranger, { prompt: 'none' })).sent).toMatchObject({
    error: 'login_required',
    state: 'xyz',
  });
  const first = await app.logIn(ada);
  await site.skip('5s');
  for (const more of [{ prompt: 'none' }, { prompt: 'none', id_token_hint: first.id_token }, { max_age: '10000' }])
    expect((await app.logIn(ada, more)).claims).toMatchObject({ sub: ada.id, auth_time: first.claims.auth_time });

  const asSomeoneElse = (prompt) => app.authorize(site.admin, { prompt, id_token_hint: first.id_token });
  expect((await asSomeoneElse('none')).sent.error).toBe('login_required');
  expect((await logInAgain(site, await asSomeoneElse(), site.admin)).error).toBe('login_required');
});

test.each([{ prompt: 'login' }, { max_age: '1' }, { max_age: '0' }])(
  'prompt-login, max-age-1: with %o the member logs in again, once',
  async (more) => {
    const { site, app, ada } = await start();
    const first = await app.logIn(ada);
    await site.skip('2s');
    const { code } = await logInAgain(site, await app.authorize(ada, more), ada);
    const { auth_time } = await verified(site, (await ok(app.redeem(code))).id_token, app.client_id);
    expect(auth_time).toBeGreaterThan(first.claims.auth_time);
  },
);

test.each(['0s', '30s', '2h'])(
  'codereuse: a code that is used again after %s is refused, and revokes its tokens',
  async (wait) => {
    const { site, app, ada } = await start();
    const code = await app.code(ada);
    const tokens = await ok(app.redeem(code));
    await site.skip(wait);
    expect(await oauthOutcome(app.redeem(code))).toBe('400 invalid_grant');
    expect(await app.tries(tokens)).toEqual(ENDED);
  },
);

test("post-request-succeeds: another site's POST becomes a GET, which carries the cookie", async () => {
  const { site, app, ada } = await start();
  const posted = await site
    .as('', { authorization: '', origin: 'https://app.example' })
    .page('/oauth/authorize', app.query());
  expect([posted.status, posted.headers.get('access-control-allow-origin')]).toEqual([303, null]);
  expect((await ada.page(posted.location)).location).toMatch(/^https:\/\/app\.example\/callback\?code=/);
});

test('refresh-token: it gives a new ID token, lasts 30 idle days, and is refused to another app', async () => {
  const { site, app, ada } = await start();
  const first = await app.logIn(ada, { nonce: 'n-1' });
  expect(await oauthOutcome((await addApp(site)).refresh(first.refresh_token))).toBe('400 invalid_grant');
  for (const _ of [1, 2]) {
    await site.skip('29d');
    await site.fireCron();
    const { id_token } = await ok(app.refresh(first.refresh_token));
    const { sub, sid, auth_time } = first.claims;
    expect(await verified(site, id_token, app.client_id)).toMatchObject({ sub, sid, auth_time });
  }
  expect(await oauthOutcome(app.userinfo(first))).toBe('401 invalid_token');
  expect(await oauthOutcome(app.refresh(first.refresh_token, { scope: 'openid email' }))).toBe('400 invalid_scope');
  expect(await ok(app.userinfo(await ok(app.refresh(first.refresh_token, { scope: 'openid' }))))).toEqual({
    sub: ada.id,
  });
  await site.skip('30d');
  expect(await oauthOutcome(app.refresh(first.refresh_token))).toBe('400 invalid_grant');
  await site.skip('370d');
  await site.fireCron();
  expect([site.db.count('grants'), site.db.count('app_tokens')]).toEqual([0, 0]);
});
