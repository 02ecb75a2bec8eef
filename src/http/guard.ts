import type { MiddlewareHandler } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import { Refusal } from '../refusal.ts';
import type { Settings } from '../settings/schema.ts';
import { phrase } from '../wording/translate.ts';
import { bearerToken, sessionCookie } from './caller.ts';
import type { Exchange, Web } from './web.ts';

export const TURNSTILE_ORIGIN = 'https://challenges.cloudflare.com';

function contentPolicy({ TURNSTILE_SITE_KEY, LOGO_URL }: Settings): string {
  const turnstile = TURNSTILE_SITE_KEY ? ` ${TURNSTILE_ORIGIN}; frame-src ${TURNSTILE_ORIGIN}` : '';
  const logo = LOGO_URL ? ` ${LOGO_URL.startsWith('data:') ? 'data:' : new URL(LOGO_URL).origin}` : '';
  return `default-src 'none'; style-src 'self'; script-src 'self'${turnstile}; img-src 'self'${logo}; connect-src 'self'; base-uri 'none'; frame-ancestors 'none'`;
}

const headersFor = (settings: Settings) =>
  Object.entries({
    'cache-control': 'no-store',
    'content-security-policy': contentPolicy(settings),
    // Addresses hold codes and tokens. "no-referrer" would also blank the Origin of our own forms.
    'referrer-policy': 'same-origin',
    'x-content-type-options': 'nosniff',
    'x-frame-options': 'DENY',
    ...(settings.PUBLIC_URL.startsWith('https:') && { 'strict-transport-security': 'max-age=31536000' }),
  });

/** A browser sends its cookie whoever asks it to, so a change that rests on the cookie must show where it came from. */
function comesFromAllowedOrigin(c: Exchange): boolean {
  if (['GET', 'HEAD', 'OPTIONS'].includes(c.req.method) || bearerToken(c)) return true;
  const origin = c.req.header('origin') ?? URL.parse(c.req.header('referer') ?? '')?.origin;
  if (origin === undefined) return !sessionCookie(c) || c.req.header('sec-fetch-site') === 'same-origin';
  const { PUBLIC_URL, ALLOWED_ORIGINS } = c.var.ctx.settings;
  return [PUBLIC_URL, new URL(c.req.url).origin, ...ALLOWED_ORIGINS].includes(origin);
}

/** What every request passes, whatever its route. */
export function guard(settings: Settings): MiddlewareHandler<Web> {
  const headers = headersFor(settings);
  return async (c, next) => {
    for (const [name, value] of headers) c.header(name, value);
    if (!comesFromAllowedOrigin(c)) {
      throw new Refusal('FORBIDDEN', { message: phrase('This request did not come from an allowed origin.') });
    }
    await next();
  };
}

export const limitBody = (kilobytes = 64): MiddlewareHandler<Web> =>
  bodyLimit({
    maxSize: kilobytes * 1024,
    onError() {
      throw new Refusal('TOO_LARGE', {
        message: phrase('The request is too large. The limit is {kilobytes} KB.'),
        values: { kilobytes },
      });
    },
  });
