import { OAuthError } from '../core/features/oidc/errors.ts';
import type { HttpContext } from '../http/context.ts';

const MAX_LENGTH = 4096;

/** OAuth's rules for a parameter: an empty one counts as missing, and none may be sent twice. */
export function optionalParameter(parameters: URLSearchParams, name: string): string | undefined {
  const [value, ...others] = parameters.getAll(name).filter(Boolean);
  if (others.length) throw new OAuthError('invalid_request', `The parameter ${name} was sent more than once.`);
  // An ID token is as long as the member's groups and the app's claims make it.
  const maxLength = name === 'id_token_hint' ? Infinity : MAX_LENGTH;
  if (value && (value.length > maxLength || value.includes('\0')))
    throw new OAuthError('invalid_request', `The parameter ${name} is too long, or has a NUL character.`);
  return value;
}

export function requiredParameter(parameters: URLSearchParams, name: string): string {
  const value = optionalParameter(parameters, name);
  if (!value) throw new OAuthError('invalid_request', `The parameter ${name} is missing.`);
  return value;
}

export const hasFormBody = (c: HttpContext): boolean =>
  /^application\/x-www-form-urlencoded\b/i.test(c.req.header('content-type') ?? '');

/** The body's parameters alone. A query string ends up in logs, so nothing is read from it. */
export async function formBody(c: HttpContext): Promise<URLSearchParams> {
  if (!hasFormBody(c)) throw new OAuthError('invalid_request', 'Send the body as application/x-www-form-urlencoded.');
  return new URLSearchParams(await c.req.text());
}

/** A redirect URI with more parameters. What it has already is left exactly as it is. */
export function withParameters(uri: string, parameters: Record<string, string | undefined>): string {
  const query = Object.entries(parameters).flatMap(([name, value]) =>
    value ? `${name}=${encodeURIComponent(value)}` : [],
  );
  return query.length ? `${uri}${uri.includes('?') ? '&' : '?'}${query.join('&')}` : uri;
}
