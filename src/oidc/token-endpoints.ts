// The endpoints that an app calls itself, and that answer in JSON.

import { anonymousCaller } from '../core/engine/callers/caller.ts';
import { OAuthError } from '../core/features/oidc/errors.ts';
import type { AppCredentials } from '../core/features/oidc/grant.ts';
import { redeemCode, refreshTokens } from '../core/features/oidc/issue-tokens.ts';
import { getPublicKeys } from '../core/features/oidc/signing-keys.ts';
import { getUserinfo, introspectToken, revokeToken } from '../core/features/oidc/use-tokens.ts';
import { bearerToken } from '../http/caller.ts';
import type { HttpContext } from '../http/context.ts';
import { toRefusal } from '../http/errors.ts';
import { formBody, hasFormBody, optionalParameter, requiredParameter } from './parameters.ts';

/** No cookie counts here. */
const callerOf = (c: HttpContext) => anonymousCaller(c.var.ctx, 'oidc');

/** Both halves of Basic credentials are form-encoded, and only the first colon separates them. */
function basicCredentials(encoded: string): AppCredentials {
  const [, id = '', secret = ''] = /^([^:]*):?(.*)$/s.exec(Buffer.from(encoded, 'base64').toString()) ?? [];
  const decode = (text: string) => new URLSearchParams(`=${text.replaceAll('&', '%26')}`).get('') ?? '';
  return { clientId: decode(id).replaceAll('\0', '?'), secret: decode(secret) || undefined };
}

function credentialsOf(c: HttpContext, body: URLSearchParams): AppCredentials {
  const [clientId, secret] = [optionalParameter(body, 'client_id'), optionalParameter(body, 'client_secret')];
  const header = /^Basic +(\S+)$/i.exec(c.req.header('authorization') ?? '')?.[1];
  if (!header) return { clientId: clientId ?? '', secret };
  const basic = basicCredentials(header);
  // Some apps send both. That is harmless if they agree.
  if ((clientId && clientId !== basic.clientId) || (secret && secret !== basic.secret))
    throw new OAuthError('invalid_client', 'The credentials in the header and in the body differ.');
  return basic;
}

export async function token(c: HttpContext): Promise<Response> {
  const body = await formBody(c);
  const args = [c.var.ctx, callerOf(c), credentialsOf(c, body)] as const;
  const grantType = requiredParameter(body, 'grant_type');
  c.header('pragma', 'no-cache');
  if (grantType === 'refresh_token') {
    const refreshToken = requiredParameter(body, 'refresh_token');
    return c.json(await refreshTokens(...args, { refreshToken, scope: optionalParameter(body, 'scope') }));
  }
  if (grantType !== 'authorization_code')
    throw new OAuthError('unsupported_grant_type', 'Use authorization_code or refresh_token.');
  return c.json(
    await redeemCode(...args, {
      code: requiredParameter(body, 'code'),
      redirectUri: optionalParameter(body, 'redirect_uri') ?? '',
      verifier: optionalParameter(body, 'code_verifier'),
    }),
  );
}

export async function userinfo(c: HttpContext): Promise<Response> {
  const inBody =
    c.req.method === 'POST' && hasFormBody(c) ? optionalParameter(await formBody(c), 'access_token') : undefined;
  const accessToken = bearerToken(c) ?? inBody;
  if (!accessToken) throw new OAuthError('invalid_token', 'Send an access token in the Authorization header.');
  return c.json(await getUserinfo(c.var.ctx, callerOf(c), accessToken));
}

export async function introspect(c: HttpContext): Promise<Response> {
  const body = await formBody(c);
  return c.json(
    await introspectToken(c.var.ctx, callerOf(c), credentialsOf(c, body), requiredParameter(body, 'token')),
  );
}

export async function revoke(c: HttpContext): Promise<Response> {
  const body = await formBody(c);
  await revokeToken(c.var.ctx, callerOf(c), credentialsOf(c, body), requiredParameter(body, 'token'));
  return c.json({});
}

export async function jwks(c: HttpContext): Promise<Response> {
  const keys = await getPublicKeys(c.var.ctx, callerOf(c));
  c.header('cache-control', 'public, max-age=300');
  return c.json({ keys });
}

/** Only an `OAuthError` blames the grant. Some apps disable a user on `invalid_grant`, so an outage must never say that. */
export function oauthErrorResponse(c: HttpContext, thrown: unknown): Response {
  const refusal = toRefusal(c, thrown);
  const { status } = refusal;
  const otherwise = status === 500 ? 'server_error' : status === 503 ? 'temporarily_unavailable' : 'invalid_request';
  const error = refusal instanceof OAuthError ? refusal.error : otherwise;
  if (error === 'invalid_token')
    c.header('www-authenticate', bearerToken(c) || hasFormBody(c) ? 'Bearer error="invalid_token"' : 'Bearer');
  if (error === 'invalid_client' && c.req.header('authorization'))
    c.header('www-authenticate', 'Basic realm="Guestlist"');
  return c.json({ error, error_description: refusal.explain(c.var.ctx.t).message }, status);
}
