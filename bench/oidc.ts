// Times a whole login to an app, for a member who already has a session: authorize, token and userinfo.

import assert from 'node:assert/strict';
import { hash, randomBytes } from 'node:crypto';
import { createLocalJWKSet, jwtVerify } from 'jose';
import { send } from './harness.ts';
import { type Provider, REDIRECT_URI, startBetterAuthProvider, startGuestlistProvider } from './oidc-targets.ts';
import { type Candidate, formatRatio, printTable, timeInterleaved } from './timing.ts';

type Discovery = Record<'issuer' | 'jwks_uri' | `${'authorization' | 'token' | 'userinfo'}_endpoint`, string>;

/** Returns the ID token. It throws unless userinfo names the member. */
async function logIn(
  { client: { client_id, client_secret }, member }: Provider,
  discovery: Discovery,
): Promise<string> {
  const code_verifier = randomBytes(32).toString('base64url');
  const query = new URLSearchParams({
    client_id,
    redirect_uri: REDIRECT_URI,
    response_type: 'code',
    scope: 'openid profile email',
    state: 'xyz',
    code_challenge: hash('sha256', code_verifier, 'base64url'),
    code_challenge_method: 'S256',
  });
  const authorized = await send({
    url: `${discovery.authorization_endpoint}?${query}`,
    headers: { cookie: member.cookie, accept: 'text/html' },
  });
  // Better Auth gives the redirect as JSON to a request from `fetch`.
  const location: string = authorized.response.headers.get('location') ?? authorized.json().url;
  const code = URL.parse(location)?.searchParams.get('code');
  assert(code, `Expected a code, and was sent to ${location}`);

  const tokens = await send({
    url: discovery.token_endpoint,
    headers: {
      authorization: `Basic ${btoa(`${client_id}:${client_secret}`)}`,
      'content-type': 'application/x-www-form-urlencoded',
    },
    body: String(
      new URLSearchParams({ grant_type: 'authorization_code', code, redirect_uri: REDIRECT_URI, code_verifier }),
    ),
  });
  const { access_token, id_token } = tokens.json();
  const userinfo = await send({
    url: discovery.userinfo_endpoint,
    headers: { authorization: `Bearer ${access_token}` },
  });
  assert.equal(userinfo.json().sub, member.id);
  return id_token;
}

/** An app caches discovery and the keys, and checks the ID token on its own machine, so none of those is timed. */
export async function checkedCandidate(provider: Provider): Promise<Candidate> {
  const discovery: Discovery = (await send({ url: provider.discoveryUrl })).json();
  const idToken = await logIn(provider, discovery);
  await jwtVerify(idToken, createLocalJWKSet((await send({ url: discovery.jwks_uri })).json()), {
    issuer: discovery.issuer,
    audience: provider.client.client_id,
    subject: provider.member.id,
    algorithms: ['RS256'],
  });
  return [provider.harness, async () => () => logIn(provider, discovery)];
}

export async function oidc(): Promise<void> {
  const providers = {
    Guestlist: await startGuestlistProvider(),
    'Better Auth': await startBetterAuthProvider(),
    'Better Auth, with joins and a cached client': await startBetterAuthProvider({ TUNED: 'true' }),
  };
  const candidates = await Promise.all(Object.values(providers).map(checkedCandidate));
  const results = await timeInterleaved(candidates, { rounds: 21, warmUp: 30, delayMs: 20 });
  printTable(
    'A login to an app (authorize, token and userinfo), with 20 ms added to each round trip',
    ['Provider', 'Time, ms', 'Round trips', 'Time relative to Guestlist'],
    results.map(({ ms, roundTrips }, index) => [
      Object.keys(providers)[index],
      ms,
      roundTrips,
      formatRatio(ms / (results[0]?.ms ?? Number.NaN)),
    ]),
  );
  await Promise.all(candidates.map(([harness]) => harness.stop()));
}
