import type { MiddlewareHandler } from 'hono';
import { HTTPException } from 'hono/http-exception';
import { matchedRoutes } from 'hono/route';
import { errorLogFields, log } from '../log.ts';
import { invalid, Refusal } from '../refusal.ts';
import { phrase } from '../wording/translate.ts';
import type { Exchange, Web } from './web.ts';

/** Logs the route's pattern and not the path, which may hold a code or a token. */
export const logRequest: MiddlewareHandler<Web> = async (c, next) => {
  const started = Date.now();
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
    ms: Date.now() - started,
    ...c.var.fault,
  });
};

/** What the caller is told of an error. If it is a fault of ours, the rest goes into the request's log line. */
export function toRefusal(c: Exchange, error: unknown): Refusal {
  if (error instanceof HTTPException && error.status === 400)
    return invalid(undefined, phrase("The request body isn't valid JSON."));
  const refusal = error instanceof Refusal ? error : new Refusal('INTERNAL');
  if (refusal.status >= 500) c.set('fault', errorLogFields(error));
  const { retryAfterSeconds } = refusal.options;
  if (retryAfterSeconds) c.header('retry-after', String(retryAfterSeconds));
  return refusal;
}
