import type { MiddlewareHandler } from 'hono';
import { matchedRoutes } from 'hono/route';
import { log } from '../log.ts';
import type { HonoEnv } from './context.ts';

/** Logs the route's pattern instead of the path, because a path can contain an invite code or a token. */
export const logRequest: MiddlewareHandler<HonoEnv> = async (c, next) => {
  const startedAt = Date.now();
  const request_id = crypto.randomUUID();
  c.set('requestId', request_id);
  c.header('x-request-id', request_id);
  await next();
  const { status } = c.res;
  log(status >= 500 ? 'error' : 'info', {
    request_id,
    method: c.req.method,
    route: matchedRoutes(c).find(({ path }) => !path.endsWith('/*'))?.path ?? 'unknown',
    status,
    ms: Date.now() - startedAt,
    ...c.var.fault,
  });
};
