import type { Context } from '../core/engine/context.ts';
import type { AuthorizationRequest } from '../core/features/oidc/authorize.ts';
import { scopesIn } from '../core/features/oidc/claims.ts';
import { OAuthError } from '../core/features/oidc/errors.ts';
import { SECOND } from '../settings/duration.ts';
import { optionalParameter, requiredParameter } from './parameters.ts';

/**
 * Our own parameter, which replaces `prompt=login` and `max_age` while the member logs in, so that the request does not
 * ask again for ever. It needs no signature: a member could as well remove those, and the app checks `auth_time`.
 */
export const LOGIN_SINCE = 'login_since';

const UNSUPPORTED = {
  request: 'request_not_supported',
  request_uri: 'request_uri_not_supported',
  registration: 'registration_not_supported',
} as const;

export const promptsIn = (query: URLSearchParams): string[] => scopesIn(query.get('prompt') ?? '');

const invalidRequest = (description: string) => new OAuthError('invalid_request', description);

function codeChallengeIn(query: URLSearchParams): string | undefined {
  const [challenge, method] = [
    optionalParameter(query, 'code_challenge'),
    optionalParameter(query, 'code_challenge_method'),
  ];
  if (!challenge && !method) return undefined;
  if (method !== 'S256' || !/^[\w-]{43}$/.test(challenge ?? ''))
    throw invalidRequest('PKCE needs code_challenge_method=S256, and a code_challenge of 43 characters.');
  return challenge;
}

function loginSinceIn(ctx: Context, query: URLSearchParams): number | undefined {
  const [maxAge, since] = [optionalParameter(query, 'max_age'), optionalParameter(query, LOGIN_SINCE)];
  if ([maxAge, since].some((number) => number && !/^\d{1,15}$/.test(number)))
    throw invalidRequest('max_age must be a number of seconds.');
  const prompts = promptsIn(query);
  if (prompts.includes('none') && prompts.length > 1) throw invalidRequest('prompt=none allows no other value.');
  // No session has logged in later than now, so this asks for a new login.
  if (prompts.includes('login') || prompts.includes('select_account') || Number(maxAge) === 0) return ctx.now() + 1;
  return maxAge ? ctx.now() - Number(maxAge) * SECOND : since ? Number(since) : undefined;
}

/** A hint can only narrow who may log in, so its signature is not checked. */
async function hintedUserIn(query: URLSearchParams): Promise<string | undefined> {
  const hint = optionalParameter(query, 'id_token_hint');
  if (!hint) return undefined;
  const userId = (await import('../core/features/oidc/jwt.ts')).unverifiedClaims(hint)?.sub;
  if (typeof userId !== 'string' || !/^\d+$/.test(userId))
    throw invalidRequest('id_token_hint is not an ID token from here.');
  return userId;
}

async function detailsIn(ctx: Context, query: URLSearchParams) {
  for (const [name, error] of Object.entries(UNSUPPORTED))
    if (query.get(name)) throw new OAuthError(error, `The parameter ${name} is not supported.`);
  if (requiredParameter(query, 'response_type') !== 'code')
    throw new OAuthError('unsupported_response_type', 'Use response_type=code.');
  if ((optionalParameter(query, 'response_mode') ?? 'query') !== 'query')
    throw invalidRequest('Use response_mode=query.');
  optionalParameter(query, 'state');
  optionalParameter(query, 'prompt');
  const scope = optionalParameter(query, 'scope') ?? '';
  if (!scopesIn(scope).includes('openid')) throw new OAuthError('invalid_scope', 'The scope must include openid.');
  return {
    scope,
    nonce: optionalParameter(query, 'nonce'),
    codeChallenge: codeChallengeIn(query),
    loginSince: loginSinceIn(ctx, query),
    expectedUserId: await hintedUserIn(query),
  };
}

/** It throws only if the client id or the redirect URI can't be read. Parameters that it does not know are ignored. */
export async function parseAuthorizationRequest(ctx: Context, query: URLSearchParams): Promise<AuthorizationRequest> {
  const from = {
    clientId: requiredParameter(query, 'client_id'),
    redirectUri: requiredParameter(query, 'redirect_uri'),
  };
  try {
    return { ...from, ...(await detailsIn(ctx, query)) };
  } catch (error) {
    if (error instanceof OAuthError) return { ...from, scope: '', problem: error };
    throw error;
  }
}
