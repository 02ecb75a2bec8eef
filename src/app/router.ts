import { getPath } from 'hono/utils/url';
import { errorResponse } from '../api/errors.ts';
import { API_PREFIX } from '../api/route.ts';
import { apiRouter } from '../api/router.ts';
import { passkeyOrigins } from '../core/credentials/relying-party.ts';
import { refreshSettings } from '../core/site-settings/refresh.ts';
import { discordRouter } from '../discord/router.ts';
import { clientDevice } from '../http/device.ts';
import { toRefusal } from '../http/errors.ts';
import { clientIp } from '../http/ip.ts';
import { logRequest } from '../http/request-log.ts';
import { newRouter, type Router } from '../http/router.ts';
import { securityMiddleware } from '../http/security.ts';
import { log } from '../log.ts';
import { CROSS_SITE_PATHS, OAUTH_JSON_PATHS, oidcRouter } from '../oidc/router.ts';
import { oauthErrorResponse } from '../oidc/token-endpoints.ts';
import { errorPage } from '../pages/error.tsx';
import { pagesRouter } from '../pages/router.ts';
import { Refusal, unlessRefused } from '../refusal.ts';
import type { SettingsError } from '../settings/parse.ts';
import { createContext } from './context.ts';
import { answerMailCheck, MAIL_CHECK_PATH } from './mail-check.ts';
import type { Site } from './site.ts';

/**
 * These API routes also work without the API prefix, because monitors, proxies and code generators look there first.
 */
const UNPREFIXED_API_PATHS = ['/health', '/auth/verify', '/openapi.json'];

export function createRouter(site: Site): Router {
  const app = newRouter((request) => {
    const path = getPath(request);
    return UNPREFIXED_API_PATHS.includes(path) ? API_PREFIX + path : path;
  });
  app.use(async (c, next) => {
    c.set('ctx', Object.assign(createContext(site, c.executionCtx), { ip: clientIp(c), device: clientDevice(c) }));
    await next();
  });
  app.use(logRequest, securityMiddleware(site.settings, CROSS_SITE_PATHS));
  app.route(API_PREFIX, apiRouter(site.settings));

  if (site.settings.DISCORD_TOKEN) app.route('/', discordRouter(site.settings));
  // WebAuthn's related origins: it lets a frontend on another domain use this site's passkeys.
  app.get('/.well-known/webauthn', (c) => c.json({ origins: passkeyOrigins(site.settings) }));
  app.post(MAIL_CHECK_PATH, (c) => answerMailCheck(c, site));
  app.route('/', oidcRouter(site.settings));
  app.route('/', pagesRouter(site.settings));
  app.notFound(() => {
    throw new Refusal('NOT_FOUND');
  });
  app.onError(async (error, c) => {
    if (OAUTH_JSON_PATHS.includes(c.req.path)) return oauthErrorResponse(c, error);
    const refusal = toRefusal(c, error);
    if (c.req.path.startsWith('/api/')) return errorResponse(c, refusal);
    // The page shows the site's name. That is worth a round trip for a browser, but not for a scanner.
    if (refusal.status < 500 && c.req.header('sec-fetch-dest') === 'document')
      await unlessRefused(refreshSettings(c.var.ctx), 'UNAVAILABLE');
    return errorPage(c, refusal);
  });
  return app;
}

/** The response to every request while the settings are invalid. Only the log says which settings are wrong. */
export function misconfigured({ problems }: SettingsError): Response {
  const request_id = crypto.randomUUID();
  log('error', { request_id, fault: 'settings', problems });
  const message = 'The site is misconfigured. Check the logs.';
  return Response.json(
    { ok: false, error: true, code: 'UNAVAILABLE', fault: 'settings', message, request_id },
    { status: 503 },
  );
}
