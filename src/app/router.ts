import type { MiddlewareHandler } from 'hono';
import { getPath } from 'hono/utils/url';
import { errorResponse } from '../api/errors.ts';
import { API_PREFIX } from '../api/route.ts';
import { addApi } from '../api/router.ts';
import type { Context } from '../core/engine/context.ts';
import { refreshSettings } from '../core/engine/settings/refresh.ts';
import { passkeyOrigins } from '../core/features/credentials/relying-party.ts';
import { addInteractions } from '../discord/router.ts';
import type { HonoEnv } from '../http/context.ts';
import { clientDevice } from '../http/device.ts';
import { toRefusal } from '../http/errors.ts';
import { clientIp } from '../http/ip.ts';
import { newRouter, type Router } from '../http/router.ts';
import { securityMiddleware } from '../http/security.ts';
import { log } from '../log.ts';
import { memoize } from '../memoize.ts';
import { addOidc, CROSS_SITE_PATHS, DISCOVERY_PATHS, OAUTH_JSON_PATHS } from '../oidc/router.ts';
import { oauthErrorResponse } from '../oidc/token-endpoints.ts';
import { errorPage } from '../pages/error.tsx';
import { addConsole, addSitePages } from '../pages/router.ts';
import { Refusal, unlessRefused } from '../refusal.ts';
import type { SettingsError } from '../settings/parse.ts';
import type { Settings } from '../settings/schema.ts';
import { answerMailCheck, MAIL_CHECK_PATH } from './mail-check.ts';
import type { Site } from './site.ts';

/**
 * These API routes also work without the API prefix, because monitors, proxies and code generators look there first.
 */
const UNPREFIXED_API_PATHS = ['/health', '/auth/verify', '/openapi.json'];

const pathOf = (request: Request): string => {
  const path = getPath(request);
  return UNPREFIXED_API_PATHS.includes(path) ? API_PREFIX + path : path;
};

/** Adds the routes of one part of the site. */
type AddRoutes = (router: Router, settings: Settings) => void;

/**
 * Each part has a router of its own, so that an isolate builds only what it is asked for. They are not behind
 * `import()`: the bundler would then wrap all the code that they share, which makes it larger and slower to start.
 */
function partFor(path: string): AddRoutes {
  if (path.startsWith('/api/')) return addApi;
  if (/^\/admin(\/|$)/.test(path)) return addConsole;
  if (path.startsWith('/oauth/') || DISCOVERY_PATHS.includes(path)) return addOidc;
  if (path === '/discord/interactions') return addInteractions;
  return addSitePages;
}

/** What differs between real requests and those of the warm-up. */
export interface RequestDependencies {
  createContext(site: Site, execution: Pick<ExecutionContext, 'waitUntil'>): Context;
  logRequest: MiddlewareHandler<HonoEnv>;
}

function createRouter(site: Site, addRoutes: AddRoutes, { createContext, logRequest }: RequestDependencies): Router {
  const app = newRouter(pathOf);
  app.use(async (c, next) => {
    c.set('ctx', Object.assign(createContext(site, c.executionCtx), { ip: clientIp(c), device: clientDevice(c) }));
    await next();
  });
  app.use(logRequest, securityMiddleware(site.settings, CROSS_SITE_PATHS));
  // WebAuthn's related origins: it lets a frontend on another domain use this site's passkeys.
  app.get('/.well-known/webauthn', (c) => c.json({ origins: passkeyOrigins(site.settings) }));
  app.post(MAIL_CHECK_PATH, (c) => answerMailCheck(c, site));
  addRoutes(app, site.settings);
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

export function requestHandler(site: Site, dependencies: RequestDependencies) {
  const routerFor = memoize((part: AddRoutes) => createRouter(site, part, dependencies));
  return (request: Request, execution: ExecutionContext): Response | Promise<Response> =>
    routerFor(partFor(pathOf(request))).fetch(request, site.env, execution);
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
