import type { MiddlewareHandler } from 'hono';
import { Refusal } from '../refusal.ts';
import type { Settings } from '../settings/schema.ts';
import { phrase } from '../wording/translate.ts';
import { bearerToken } from './caller.ts';
import type { HonoEnv, HttpContext } from './context.ts';
import { sessionCookie } from './session-cookies.ts';

export const TURNSTILE_ORIGIN = 'https://challenges.cloudflare.com';

export function contentSecurityPolicy({ TURNSTILE_SITE_KEY, LOGO_URL }: Settings): string {
  const turnstile = TURNSTILE_SITE_KEY ? ` ${TURNSTILE_ORIGIN}; frame-src ${TURNSTILE_ORIGIN}` : '';
  const logoSource = LOGO_URL?.startsWith('data:') ? 'data:' : URL.parse(LOGO_URL ?? '')?.origin;
  const logo = logoSource ? ` ${logoSource}` : '';
  return `default-src 'none'; style-src 'self'; script-src 'self'${turnstile}; img-src 'self'${logo}; connect-src 'self'; base-uri 'none'; frame-ancestors 'none'`;
}

const securityHeaders = (settings: Settings) =>
  Object.entries({
    'cache-control': 'no-store',
    'content-security-policy': contentSecurityPolicy(settings),
    // URLs contain invite codes and tokens. "no-referrer" would also blank the Origin header on our own forms.
    'referrer-policy': 'same-origin',
    'x-content-type-options': 'nosniff',
    'x-frame-options': 'DENY',
    ...(settings.PUBLIC_URL.startsWith('https:') && { 'strict-transport-security': 'max-age=31536000' }),
  });

/**
 * CSRF protection. A browser attaches cookies even when another site triggers the request, so a request that changes
 * something and relies on the session cookie must show an allowed origin.
 */
function comesFromAllowedOrigin(c: HttpContext): boolean {
  if (['GET', 'HEAD', 'OPTIONS'].includes(c.req.method) || bearerToken(c)) return true;
  const origin = c.req.header('origin') ?? URL.parse(c.req.header('referer') ?? '')?.origin;
  if (origin === undefined) return !sessionCookie(c) || c.req.header('sec-fetch-site') === 'same-origin';
  const { PUBLIC_URL, ALLOWED_ORIGINS } = c.var.ctx.settings;
  return [PUBLIC_URL, new URL(c.req.url).origin, ...ALLOWED_ORIGINS].includes(origin);
}

/** Sets the security headers, and checks the origin of every request apart from those to `crossSitePaths`. */
export function securityMiddleware(settings: Settings, crossSitePaths: string[]): MiddlewareHandler<HonoEnv> {
  const headers = securityHeaders(settings);
  return async (c, next) => {
    for (const [name, value] of headers) c.header(name, value);
    if (!crossSitePaths.includes(c.req.path) && !comesFromAllowedOrigin(c)) {
      throw new Refusal('FORBIDDEN', { message: phrase('This request did not come from an allowed origin.') });
    }
    await next();
  };
}
