import { cors } from 'hono/cors';
import { limitBody } from '../http/body-limit.ts';
import type { HttpContext } from '../http/context.ts';
import type { Router } from '../http/router.ts';
import { addPages } from '../pages/router.ts';
import type { Settings } from '../settings/schema.ts';
import { authorizePage } from './authorize.tsx';
import { discoveryDocument } from './discovery.ts';
import { appLogoutPage } from './logout.tsx';
import { formBody } from './parameters.ts';
import { introspect, jwks, revoke, token, userinfo } from './token-endpoints.ts';

export const DISCOVERY_PATHS = ['/.well-known/openid-configuration', '/.well-known/oauth-authorization-server'];

/** They use no cookie, so a single-page app on any origin may call them. */
const CORS_PATHS = [...DISCOVERY_PATHS, '/oauth/jwks', '/oauth/token', '/oauth/userinfo', '/oauth/revoke'];

/** Their errors are OAuth's JSON. */
export const OAUTH_JSON_PATHS = [...CORS_PATHS, '/oauth/introspect'];

/** Other sites post to these by design. None of them acts on the session cookie of a POST. */
export const CROSS_SITE_PATHS = [...OAUTH_JSON_PATHS, authorizePage.path, appLogoutPage.path];

/** Cloudflare refuses a URL of more than 16 KB. */
const MAX_HINT_IN_URL = 12_000;

/** A browser leaves the session cookie out of another site's POST, and sends it with the GET that follows. */
async function repeatAsGet(c: HttpContext): Promise<Response> {
  const parameters = await formBody(c);
  const hint = parameters.get('id_token_hint') ?? '';
  if (hint.length > MAX_HINT_IN_URL) {
    // A login needs only the member that the hint names. A logout needs only its app, and is then confirmed first.
    const { unverifiedClaims, unsignedJwt } = await import('../core/features/oidc/jwt.ts');
    const { sub, aud } = unverifiedClaims(hint) ?? {};
    if (c.req.path === authorizePage.path) parameters.set('id_token_hint', unsignedJwt({ sub }));
    else parameters.delete('id_token_hint');
    if (typeof aud === 'string' && !parameters.has('client_id')) parameters.set('client_id', aud);
  }
  return c.redirect(`${c.req.path}?${parameters}`, 303);
}

export function addOidc(router: Router, settings: Settings): void {
  const allowAnyOrigin = cors({ origin: '*', exposeHeaders: ['www-authenticate'], maxAge: 7200 });
  for (const path of CORS_PATHS) router.use(path, allowAnyOrigin);
  router.on('GET', DISCOVERY_PATHS, (c) => c.json(discoveryDocument(settings)));
  router.get('/oauth/jwks', jwks);
  router.post('/oauth/token', limitBody(), token);
  router.get('/oauth/userinfo', userinfo);
  router.post('/oauth/userinfo', limitBody(), userinfo);
  router.post('/oauth/introspect', limitBody(), introspect);
  router.post('/oauth/revoke', limitBody(), revoke);
  router.on('POST', [authorizePage.path, appLogoutPage.path], limitBody(), repeatAsGet);
  addPages(router, [authorizePage, appLogoutPage]);
}
