// Logins through relying parties that others wrote, with their own checks left on. apache.slow.test.ts has a third.

import { once } from 'node:events';
import express from 'express';
import { auth, requiresAuth } from 'express-openid-connect';
import * as client from 'openid-client';
import { expect, onTestFinished, test } from 'vitest';
import { sees, startBrowser } from '../support/browser.ts';
import { REDIRECT_URI } from '../support/oidc.ts';
import { logIn, PROFILE, SCOPE, startProvider, withoutQuery } from '../support/relying-party.ts';

test('openid-client discovers, logs in with PKCE, reads userinfo, refreshes, introspects, revokes and logs out', async () => {
  const { site, register, ada } = await startProvider();
  const bye = 'https://app.example/bye';
  const { client_id, client_secret } = await register({
    redirect_uris: [REDIRECT_URI],
    post_logout_redirect_uris: [bye],
  });
  // The first allows plain http, and the second checks the signatures of ID tokens.
  const execute = [client.allowInsecureRequests, client.enableNonRepudiationChecks];
  const config = await client.discovery(new URL(site.origin), client_id, client_secret, undefined, { execute });
  expect(config.serverMetadata().supportsPKCE()).toBe(true);

  const visit = async ({ pathname, search }) => (await ada.page(pathname + search)).location;
  const authorize = async (more) => {
    const [pkceCodeVerifier, state, nonce] = [
      client.randomPKCECodeVerifier(),
      client.randomState(),
      client.randomNonce(),
    ];
    const url = client.buildAuthorizationUrl(config, {
      redirect_uri: REDIRECT_URI,
      scope: SCOPE,
      code_challenge: await client.calculatePKCECodeChallenge(pkceCodeVerifier),
      code_challenge_method: 'S256',
      state,
      nonce,
      ...more,
    });
    const checks = { pkceCodeVerifier, expectedState: state, expectedNonce: nonce };
    return client.authorizationCodeGrant(config, new URL(await visit(url)), checks);
  };

  const first = await authorize();
  expect(first.claims()).toMatchObject({ sub: ada.id, amr: ['pwd'], ...PROFILE });
  expect(await client.fetchUserInfo(config, first.access_token, ada.id)).toMatchObject(PROFILE);

  const { access_token, refresh_token, claims } = await client.refreshTokenGrant(config, first.refresh_token);
  expect(access_token).not.toBe(first.access_token);
  expect(claims()).toMatchObject({ sub: ada.id, sid: first.claims().sid, auth_time: first.claims().auth_time });
  expect(await client.tokenIntrospection(config, access_token)).toMatchObject({ active: true, sub: ada.id, client_id });

  await client.tokenRevocation(config, refresh_token);
  expect(await client.tokenIntrospection(config, access_token)).toEqual({ active: false });
  await expect(client.refreshTokenGrant(config, refresh_token)).rejects.toMatchObject({ error: 'invalid_grant' });
  await expect(client.fetchUserInfo(config, access_token, ada.id)).rejects.toMatchObject({
    cause: [{ scheme: 'bearer', parameters: { error: 'invalid_token' } }],
  });

  const { id_token } = await authorize({ prompt: 'none' });
  const logout = { id_token_hint: id_token, post_logout_redirect_uri: bye, state: 'xyz' };
  expect(await visit(client.buildEndSessionUrl(config, logout))).toBe(`${bye}?state=xyz`);
  await expect(authorize({ prompt: 'none' })).rejects.toMatchObject({ error: 'login_required' });
});

test('express-openid-connect logs in through the login page, and its logout ends both sessions', async () => {
  const { site, register, ada } = await startProvider();
  const wiki = express();
  const server = wiki.listen(0, '127.0.0.1');
  onTestFinished(() => void server.close().closeAllConnections());
  await once(server, 'listening');
  const origin = `http://127.0.0.1:${server.address().port}`;
  const app = await register({ redirect_uris: [`${origin}/callback`], post_logout_redirect_uris: [origin] });
  wiki.use(
    auth({
      issuerBaseURL: site.origin,
      baseURL: origin,
      clientID: app.client_id,
      clientSecret: app.client_secret,
      secret: 'a-cookie-key-that-only-tests-use',
      authorizationParams: { response_type: 'code', scope: SCOPE },
      authRequired: false,
      idpLogout: true,
    }),
  );
  wiki.get('/', ({ oidc }, response) => response.send(oidc.isAuthenticated() ? 'Hello, member' : 'Hello, stranger'));
  wiki.get('/page', requiresAuth(), ({ oidc }, response) => response.type('text').send(JSON.stringify(oidc.user)));

  const tab = await (await startBrowser(site))(`${origin}/page?a=1`);
  expect(withoutQuery(tab.url())).toBe(`${site.origin}/login`);
  await logIn(tab);
  await tab.waitForURL(`${origin}/page?a=1`);
  expect(JSON.parse(await tab.innerText('body'))).toMatchObject({ sub: ada.id, ...PROFILE });

  await tab.goto(`${origin}/logout`);
  await sees(tab, 'Hello, stranger');
  await tab.goto(`${origin}/page`);
  expect(withoutQuery(tab.url())).toBe(`${site.origin}/login`);
});
