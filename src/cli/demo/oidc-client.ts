// The sample app's side of OpenID Connect. It knows Guestlist only by its URL, as any other app would.

import { hash, randomBytes } from 'node:crypto';
import { createRemoteJWKSet, type JWTPayload, jwtVerify } from 'jose';

export interface ClientConfig {
  issuer: string;
  clientId: string;
  clientSecret: string;
  redirectUri: string;
  postLogoutRedirectUri: string;
}

export interface Login {
  idToken: string;
  claims: JWTPayload;
}

export interface OidcClient {
  authorizationUrl(state: string, codeVerifier: string): string;
  redeemCode(code: string, codeVerifier: string): Promise<Login>;
  logoutUrl(login: Login): string;
  /** Returns the `sid` of the Guestlist session whose logins must end. */
  verifyLogoutToken(token: string): Promise<unknown>;
}

type Discovery = Record<'authorization_endpoint' | 'token_endpoint' | 'end_session_endpoint' | 'jwks_uri', string>;

export const randomToken = (): string => randomBytes(32).toString('base64url');

async function fetchJson<Body>(url: string, init?: RequestInit): Promise<Body> {
  const response = await fetch(url, init);
  if (!response.ok) throw new Error(`${url} returned HTTP ${response.status}: ${await response.text()}`);
  return (await response.json()) as Body;
}

export async function discoverClient(config: ClientConfig): Promise<OidcClient> {
  const { issuer, clientId: client_id, clientSecret, redirectUri: redirect_uri, postLogoutRedirectUri } = config;
  const provider = await fetchJson<Discovery>(`${issuer}/.well-known/openid-configuration`);
  const keys = createRemoteJWKSet(new URL(provider.jwks_uri));
  const verify = async (token: string, typ?: string): Promise<JWTPayload> =>
    (await jwtVerify(token, keys, { issuer, audience: client_id, algorithms: ['RS256'], typ })).payload;

  return {
    authorizationUrl(state, codeVerifier) {
      const query = new URLSearchParams({
        client_id,
        redirect_uri,
        response_type: 'code',
        scope: 'openid profile groups',
        state,
        code_challenge: hash('sha256', codeVerifier, 'base64url'),
        code_challenge_method: 'S256',
      });
      return `${provider.authorization_endpoint}?${query}`;
    },
    async redeemCode(code, code_verifier) {
      const { id_token } = await fetchJson<{ id_token: string }>(provider.token_endpoint, {
        method: 'POST',
        headers: { authorization: `Basic ${btoa(`${client_id}:${clientSecret}`)}` },
        body: new URLSearchParams({ grant_type: 'authorization_code', code, redirect_uri, code_verifier }),
      });
      return { idToken: id_token, claims: await verify(id_token) };
    },
    logoutUrl({ idToken }) {
      const query = new URLSearchParams({ id_token_hint: idToken, post_logout_redirect_uri: postLogoutRedirectUri });
      return `${provider.end_session_endpoint}?${query}`;
    },
    // The type keeps an ID token from passing for a logout token.
    verifyLogoutToken: async (token) => (await verify(token, 'logout+jwt')).sid,
  };
}
