import { getPath } from 'hono/utils/url';
import { errorReply } from '../api/errors.ts';
import { API_PREFIX } from '../api/route.ts';
import { apiRouter } from '../api/router.ts';
import { discordRouter } from '../discord/router.ts';
import { clientDevice } from '../http/device.ts';
import { guard } from '../http/guard.ts';
import { clientIp } from '../http/ip.ts';
import { logRequest, toRefusal } from '../http/outcome.ts';
import { newRouter, type Router } from '../http/router.ts';
import { log } from '../log.ts';
import { errorPage } from '../pages/error.tsx';
import { pagesRouter } from '../pages/router.ts';
import { Refusal } from '../refusal.ts';
import type { SettingsError } from '../settings/parse.ts';
import { createContext } from './context.ts';
import type { Site } from './site.ts';

/** Where monitors, proxies and code generators look first. */
const ALSO_AT_THE_ROOT = ['/health', '/auth/verify', '/openapi.json'];

export function createRouter(site: Site): Router {
  const app = newRouter((request) => {
    const path = getPath(request);
    return ALSO_AT_THE_ROOT.includes(path) ? API_PREFIX + path : path;
  });
  app.use(async (c, next) => {
    c.set('ctx', Object.assign(createContext(site, c.executionCtx), { ip: clientIp(c), device: clientDevice(c) }));
    await next();
  });
  app.use(logRequest, guard(site.settings));
  app.route(API_PREFIX, apiRouter(site.settings));

  if (site.settings.DISCORD_TOKEN) app.route('/', discordRouter(site.settings));
  app.route('/', pagesRouter(site.settings));
  app.notFound(() => {
    throw new Refusal('NOT_FOUND');
  });
  app.onError((error, c) => (c.req.path.startsWith('/api/') ? errorReply : errorPage)(c, toRefusal(c, error)));
  return app;
}

/** With bad settings nothing can run. Which ones they are goes to the log, and not to the public. */
export function misconfigured({ problems }: SettingsError): Response {
  const request_id = crypto.randomUUID();
  log('error', { request_id, fault: 'settings', problems });
  const message = 'The site is misconfigured. Check the logs.';
  return Response.json(
    { ok: false, error: true, code: 'UNAVAILABLE', fault: 'settings', message, request_id },
    { status: 503 },
  );
}
