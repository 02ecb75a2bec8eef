// Starts each OpenID Connect provider, with one confidential client and one member who is logged in.

import type { Vars } from '../src/cli/project.ts';
import { type Harness, send, startHarness } from './harness.ts';
import { INDEXED, tables } from './peer/oidc/schema.ts';
import { createTables } from './peer/schema.ts';
import { type GuestlistTarget, PASSWORD, startGuestlist } from './targets.ts';

/** Nothing is sent here: the benchmark reads the code from the redirect. */
export const REDIRECT_URI = 'https://app.example/callback';

export interface Provider {
  harness: Harness;
  discoveryUrl: string;
  client: { client_id: string; client_secret: string };
  member: { id: string; cookie: string };
}

export async function startGuestlistProvider(): Promise<Provider & { harness: GuestlistTarget }> {
  const harness = await startGuestlist();
  const { origin, call, admin, member } = harness;
  // Guestlist leaves an unconfirmed email out of its claims.
  harness.database.exec('update users set email_verified = 1');
  return {
    harness,
    discoveryUrl: `${origin}/.well-known/openid-configuration`,
    client: await call('/apps', { name: 'Wiki', redirect_uris: [REDIRECT_URI] }, admin),
    member: {
      id: harness.queryValue("select id from users where name = 'ada'"),
      cookie: `guestlist_session_${new URL(origin).port}=${member}`,
    },
  };
}

export async function startBetterAuthProvider(vars: Vars = {}): Promise<Provider> {
  const harness = await startHarness('bench/peer/oidc/wrangler.toml', vars, 'localhost');
  harness.database.exec(createTables(tables, INDEXED));
  // Guestlist's endpoints are on localhost, so these are too.
  const origin = harness.origin.replace('127.0.0.1', 'localhost');
  const signUp = await send({
    url: `${origin}/api/auth/sign-up/email`,
    headers: { origin },
    body: { name: 'ada', email: 'ada@example.com', password: PASSWORD },
  });
  const cookie = signUp.response.headers
    .getSetCookie()
    .map((each) => each.split(';')[0])
    .join('; ');
  const client = await send({
    url: `${origin}/create-client`,
    headers: { origin, cookie },
    body: { redirect_uris: [REDIRECT_URI], token_endpoint_auth_method: 'client_secret_basic', skip_consent: true },
  });
  return {
    harness,
    discoveryUrl: `${origin}/api/auth/.well-known/openid-configuration`,
    client: client.json(),
    member: { id: signUp.json().user.id, cookie },
  };
}
