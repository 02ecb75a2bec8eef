import type { MiddlewareHandler } from 'hono';
import { matchedRoutes } from 'hono/route';
import { log } from '../log.ts';
import { isLoopback } from '../settings/kinds.ts';
import type { HonoEnv } from './context.ts';

/** The query parameters that never hold a secret or anything personal. */
const HARMLESS_PARAMETERS = new Set(['limit', 'cursor', 'status', 'type', 'format', 'period', 'days', 'dry_run', 'v']);

/** Whether a URL could hold a code, a token or a search. That of an unknown route can hold anything. */
const mayBePrivate = (route: string | undefined, parameters: string[]): boolean =>
  !route || /:(code|token)\b/.test(route) || parameters.some((name) => !HARMLESS_PARAMETERS.has(name));

/**
 * Logs the route's pattern instead of the path. Cloudflare still stores the request's URL with each line, so a request
 * with a private URL is logged only if it fails with a server error, or if the site runs on localhost.
 */
export const logRequest: MiddlewareHandler<HonoEnv> = async (c, next) => {
  const startedAt = Date.now();
  const request_id = crypto.randomUUID();
  c.set('requestId', request_id);
  c.header('x-request-id', request_id);
  await next();
  const { status } = c.res;
  const route = matchedRoutes(c).find(({ path }) => !path.endsWith('/*'))?.path;
  const isLocal = isLoopback(new URL(c.var.ctx.settings.PUBLIC_URL));
  if (status < 500 && !isLocal && mayBePrivate(route, Object.keys(c.req.query()))) return;
  log(status >= 500 ? 'error' : 'info', {
    request_id,
    method: c.req.method,
    route: route ?? 'unknown',
    status,
    ms: Date.now() - startedAt,
    ...c.var.fault,
  });
};
