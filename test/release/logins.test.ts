// What a release handed to apps and to members' authenticators.

import { createLocalJWKSet, jwtVerify } from 'jose';
import { deserializeCredential, PasskeysCredentialsMemoryRepository } from 'nid-webauthn-emulator';
import { describe, expect, test } from 'vitest';
import { ok, outcome } from '../support/caller.ts';
import { newDevice, totpAt } from '../support/factors.ts';
import { ENDED, oauthOutcome, postForm, WORKING } from '../support/oidc.ts';
import { fixturesOf, RELEASES_WITH_APPS } from './fixtures.ts';
import { resumeWithDiscord } from './resume.ts';

describe.for(RELEASES_WITH_APPS)('the logins of release %s', (release) => {
  const { apps, factors, expiry, password, sessions, settings } = fixturesOf(release).json('discord.json');
  const start = () => resumeWithDiscord(release, { runJobs: false });

  /** Acts as one of the release's apps, which has kept the keys that the release published. */
  function appAt(site, { client_id, client_secret }) {
    const post = (path, fields) =>
      postForm(site, path, { client_id, client_secret: client_secret ?? undefined, ...fields });
    const app = {
      post,
      refresh: (refresh_token) => post('/oauth/token', { grant_type: 'refresh_token', refresh_token }),
      userinfo: ({ access_token }) =>
        postForm(site, '/oauth/userinfo', {}, { authorization: `Bearer ${access_token}` }),
      tries: async (tokens) => [
        await oauthOutcome(app.userinfo(tokens)),
        await oauthOutcome(app.refresh(tokens.refresh_token)),
      ],
      async claims({ id_token }, jwks = apps.jwks) {
        const expected = { issuer: settings.PUBLIC_URL, audience: client_id, currentDate: new Date(site.now()) };
        return (await jwtVerify(id_token, createLocalJWKSet(jwks), expected)).payload;
      },
    };
    return app;
  }

  test('the upgrade records who has logged in to each app, so that their usernames are retired', async () => {
    const site = await start();
    const recorded = site.db.all('select user_id, client_id from app_logins join apps on apps.id = app_id');
    for (const { client_id, userinfo } of [apps.wiki, apps.phone])
      expect(recorded).toContainEqual({ user_id: userinfo.sub, client_id });
  });

  test("apps' tokens work and refresh, and the signing key is the same", async () => {
    const site = await start();
    const getJson = async (path) => (await fetch(site.origin + path)).json();
    const discovery = await getJson('/.well-known/openid-configuration');
    for (const [name, value] of Object.entries(apps.discovery))
      expect(discovery[name], name).toEqual(Array.isArray(value) ? expect.arrayContaining(value) : value);

    for (const released of [apps.wiki, apps.phone]) {
      const app = appAt(site, released);
      const { iat, exp, jti, at_hash, ...claims } = await app.claims(released.tokens, await getJson('/oauth/jwks'));
      expect(await ok(app.userinfo(released.tokens))).toMatchObject(released.userinfo);
      const refreshed = await ok(app.refresh(released.tokens.refresh_token));
      expect(refreshed.scope).toBe(released.tokens.scope);
      expect(await app.claims(refreshed)).toMatchObject(claims);
      expect(await app.tries(refreshed)).toEqual(WORKING);
    }
    const introspection = appAt(site, apps.wiki).post('/oauth/introspect', { token: apps.wiki.tokens.access_token });
    expect(await ok(introspection)).toMatchObject({ active: true, sub: apps.wiki.userinfo.sub });
  });

  test('a spent refresh token ends its login, and so does a logout with an old ID token', async () => {
    const site = await start();
    const [phone, wiki] = [appAt(site, apps.phone), appAt(site, apps.wiki)];
    expect(await oauthOutcome(phone.refresh(apps.phone.spentRefreshToken))).toBe('400 invalid_grant');
    expect(await phone.tries(apps.phone.tokens)).toEqual(ENDED);

    expect(await wiki.tries(apps.wiki.tokens)).toEqual(WORKING);
    await site.as(sessions.ada).page(`/oauth/logout?id_token_hint=${apps.wiki.tokens.id_token}`);
    expect(await wiki.tries(apps.wiki.tokens)).toEqual(ENDED);
  });

  test('an unredeemed code is redeemed once, and the app can log members in again', async () => {
    const site = await start();
    const app = appAt(site, apps.wiki);
    const { code, code_verifier, nonce } = apps.unredeemed;
    const redirect_uri = apps.redirectUri;
    const redeem = (fields) => app.post('/oauth/token', { grant_type: 'authorization_code', redirect_uri, ...fields });
    expect(await app.claims(await ok(redeem({ code, code_verifier })))).toMatchObject({ ...apps.wiki.userinfo, nonce });
    expect(await oauthOutcome(redeem({ code, code_verifier }))).toBe('400 invalid_grant');

    const query = { client_id: apps.wiki.client_id, redirect_uri, response_type: 'code', scope: 'openid' };
    const { location } = await site.as(sessions.ada).page(`/oauth/authorize?${new URLSearchParams(query)}`);
    const tokens = await ok(redeem({ code: new URL(location).searchParams.get('code') }));
    expect(await app.claims(tokens)).toMatchObject({ sub: apps.wiki.userinfo.sub });
  });

  test('the passkey, the authenticator app and an unused recovery code log in', async () => {
    const site = await start();
    const { stranger } = site;
    const { name, passkey, totpSecret, recoveryCodes } = factors;
    const whoIs = async (login) => (await ok(site.as((await ok(login)).token).get('/me'))).name;
    async function withCode(code) {
      const { challenge } = (await site.logIn(name, password)).body;
      return stranger.post('/auth/second-factor', { challenge, code });
    }

    // This login gave its password to the release.
    const code = totpAt(totpSecret, site.now());
    expect(await whoIs(stranger.post('/auth/second-factor', { challenge: factors.challenge, code }))).toBe(name);
    expect(await outcome(site.logIn(name, password))).toBe('401 SECOND_FACTOR_REQUIRED');
    expect(await outcome(withCode(recoveryCodes.spent))).toBe('401 INVALID_CREDENTIALS');
    expect(await whoIs(withCode(recoveryCodes.unused))).toBe(name);

    const credentialsRepository = new PasskeysCredentialsMemoryRepository();
    credentialsRepository.saveCredential(deserializeCredential(JSON.stringify(passkey)));
    const device = newDevice(settings.PUBLIC_URL, { credentialsRepository });
    const credential = device.get(await ok(stranger.post('/auth/passkey/options', {})));
    expect(site.db.all('select backed_up from passkeys')).toContainEqual({ backed_up: null });
    expect(await whoIs(stranger.post('/auth/passkey', { credential }))).toBe(name);
    expect(site.db.count('passkeys where backup_eligible and backed_up')).toBe(1);
  });

  test('an expired member stays out, and an expiring one loses everything at the moment that was set', async () => {
    const site = await start();
    const app = appAt(site, apps.wiki);
    const { expired, expiring } = expiry;
    expect(await outcome(site.logIn(expired.name, password))).toBe('403 ACCOUNT_EXPIRED');
    expect(await app.tries(expired.tokens)).toEqual(ENDED);

    await site.freezeAt(Date.parse(expiring.endsAt) - 1);
    await ok(site.as(expiring.session).get('/me'));
    const tokens = await ok(app.refresh(expiring.tokens.refresh_token));
    await site.freezeAt(expiring.endsAt);
    expect(await outcome(site.as(expiring.session).get('/me'))).toBe('401 UNAUTHENTICATED');
    expect(await outcome(site.logIn(expiring.name, password))).toBe('403 ACCOUNT_EXPIRED');
    expect(await app.tries(tokens)).toEqual(ENDED);
  });
});
