import { hash, randomBytes } from 'node:crypto';
import { createLocalJWKSet, jwtVerify } from 'jose';
import { expect } from 'vitest';
import { ok } from './caller.ts';
import { fetchDirectly } from './http.ts';
import { serveLoopback } from './loopback.ts';

export const REDIRECT_URI = 'https://app.example/callback';

const form = (fields) => new URLSearchParams(Object.entries(fields).filter(([, value]) => value !== undefined));

export function newPkce() {
  const code_verifier = randomBytes(32).toString('base64url');
  const challenge = { code_challenge: hash('sha256', code_verifier, 'base64url'), code_challenge_method: 'S256' };
  return { challenge, code_verifier };
}

export async function postForm(site, path, fields, headers = {}) {
  const response = await fetchDirectly(site.origin + path, { method: 'POST', body: form(fields), headers });
  return { status: response.status, headers: response.headers, body: await response.json() };
}

/** An OAuth answer in a word or two: "200", or "400 invalid_grant". */
export async function oauthOutcome(call) {
  const { status, body } = await call;
  return status === 200 ? '200' : `${status} ${body.error}`;
}

/** Checks a token's signature against the published keys, by the site's clock. */
export async function verified(site, token, audience) {
  const keys = createLocalJWKSet(await (await fetchDirectly(`${site.origin}/oauth/jwks`)).json());
  const options = { issuer: site.origin, audience, algorithms: ['RS256'], currentDate: new Date(site.now()) };
  const { payload, protectedHeader } = await jwtVerify(token, keys, options);
  return { ...payload, header: protectedHeader };
}

/** Registers an app, and acts as it. It keeps the logout tokens that it is sent in `logouts`. */
export async function addApp(site, fields = {}) {
  const logouts = [];
  const receiver = await serveLoopback(({ text }) => {
    if (!app.isDown) logouts.push(new URLSearchParams(text).get('logout_token'));
    return [app.isDown ? 503 : 200];
  });
  const defaults = { name: 'Wiki', redirect_uris: [REDIRECT_URI], backchannel_logout_uri: `${receiver}/logout` };
  const app = await ok(site.admin.post('/apps', { ...defaults, ...fields }));
  const { client_id, client_secret } = app;
  const asApp = (path, body) =>
    client_secret
      ? postForm(site, path, body, { authorization: `Basic ${btoa(`${client_id}:${client_secret}`)}` })
      : postForm(site, path, { client_id, ...body });

  return Object.assign(app, {
    logouts,
    query: (more) =>
      form({
        client_id,
        redirect_uri: REDIRECT_URI,
        response_type: 'code',
        scope: 'openid profile groups',
        state: 'xyz',
        ...more,
      }),
    /** The page that the member gets, with `sent`: the parameters that it redirects to the app with, if it does. */
    async authorize(member, more, action = '') {
      const page = await member.page(`/oauth/authorize${action}?${app.query(more)}`, action ? {} : undefined);
      const leavesSite = page.location && !page.location.startsWith('/');
      return { ...page, sent: leavesSite ? Object.fromEntries(new URL(page.location).searchParams) : undefined };
    },
    code: async (member, more) => (await app.authorize(member, more, app.public ? '/allow' : '')).sent.code,
    redeem: (code, more) =>
      asApp('/oauth/token', { grant_type: 'authorization_code', code, redirect_uri: REDIRECT_URI, ...more }),
    refresh: (refresh_token, more) => asApp('/oauth/token', { grant_type: 'refresh_token', refresh_token, ...more }),
    introspect: (token) => asApp('/oauth/introspect', { token }),
    revoke: (token) => asApp('/oauth/revoke', { token }),
    async userinfo({ access_token }) {
      const response = await fetchDirectly(`${site.origin}/oauth/userinfo`, {
        headers: { authorization: `Bearer ${access_token}` },
      });
      return { status: response.status, headers: response.headers, body: await response.json() };
    },
    /** A whole login. It gives the tokens, and the ID token's `claims`. */
    async logIn(member, more) {
      const { challenge, code_verifier } = newPkce();
      const tokens = await ok(app.redeem(await app.code(member, { ...challenge, ...more }), { code_verifier }));
      return { ...tokens, claims: await verified(site, tokens.id_token, client_id) };
    },
    /** What its tokens can do now: the outcomes of userinfo and of a refresh. */
    tries: async (tokens) => [
      await oauthOutcome(app.userinfo(tokens)),
      await oauthOutcome(app.refresh(tokens.refresh_token)),
    ],
    async waitForLogout(nth = 1) {
      await expect.poll(() => logouts.length).toBeGreaterThanOrEqual(nth);
      return verified(site, logouts[nth - 1], client_id);
    },
  });
}

export const WORKING = ['200', '200'];
export const ENDED = ['401 invalid_token', '400 invalid_grant'];
