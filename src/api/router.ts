import { zValidator } from '@hono/zod-validator';
import type { MiddlewareHandler } from 'hono';
import { cors } from 'hono/cors';
import type * as z from 'zod';
import type { Context } from '../core/engine/context.ts';
import { respondOnce } from '../core/engine/idempotency/stored-response.ts';
import { checkAllowed, checkAllowedToChange } from '../core/engine/operations/check-allowed.ts';
import { sha256 } from '../core/engine/secrets.ts';
import { checkEnabled } from '../core/engine/settings/refresh.ts';
import { recordReadByApiKey } from '../core/features/api-keys/last-use.ts';
import { statusLinkCaller } from '../core/model/users/status-link.ts';
import { limitBody } from '../http/body-limit.ts';
import type { HonoEnv, HttpContext } from '../http/context.ts';
import type { Router } from '../http/router.ts';
import { invalid, invalidInput, Refusal } from '../refusal.ts';
import type { Settings } from '../settings/schema.ts';
import { phrase } from '../wording/translate.ts';
import { apiCaller } from './caller.ts';
import { idempotentRequest } from './idempotency-key.ts';
import type { Route } from './route.ts';
import { API_PREFIX, needsCredentials, takesIdempotencyKey } from './route.ts';
import { routes } from './routes.ts';

const hasJsonBody = (c: HttpContext): boolean =>
  /^application\/([\w.-]+\+)?json\s*(;|$)/i.test(c.req.header('content-type') ?? '');
const hasFileBody = (c: HttpContext, route: Route): boolean => !!route.maxCsvKilobytes && !hasJsonBody(c);

async function readFileBody(c: HttpContext): Promise<Uint8Array> {
  if (c.req.header('content-type')?.startsWith('multipart/'))
    throw invalid(undefined, phrase('Send the file as the raw request body, with Content-Type: text/csv.'));
  return new Uint8Array(await c.req.arrayBuffer());
}

/** Hono's validator treats a body without a JSON Content-Type as `{}`, which would silently drop all of its fields. */
const requireJsonBody: MiddlewareHandler<HonoEnv> = async (c, next) => {
  if (!(await c.req.text()).trim()) c.req.bodyCache.text = Promise.resolve('{}') as never;
  else if (!hasJsonBody(c)) {
    throw invalid(undefined, phrase('Send the body as JSON, with Content-Type: application/json.'));
  }
  await next();
};

const validate = (target: 'json' | 'query', schema: z.ZodType): MiddlewareHandler<HonoEnv> =>
  zValidator(target, schema, (result) => {
    if (!result.success) throw invalidInput(result.error);
  });

/** Every route is in the router, because admins can turn a feature on while the site runs. */
const requireEnabled =
  (isEnabled: (settings: Settings) => boolean): MiddlewareHandler<HonoEnv> =>
  (c, next) =>
    checkEnabled(c.var.ctx, isEnabled).then(next);

/** Identifies the caller. A caller who may not use the route gets that error instead of a validation error. */
const identifyCaller =
  ({ operation: { allow }, maxCsvKilobytes }: Route): MiddlewareHandler<HonoEnv> =>
  async (c, next) => {
    const { ctx } = c.var;
    const caller = apiCaller(c);
    c.set('caller', caller);
    if (needsCredentials(allow) && caller.kind === 'anonymous') throw new Refusal('UNAUTHENTICATED');
    // An upload is costly to read, so it is worth a round trip to check the caller first.
    if (maxCsvKilobytes) await checkAllowedToChange(ctx, caller, allow);
    await next();
    if (caller.kind === 'api_key' && c.req.method === 'GET' && c.res.ok) recordReadByApiKey(ctx, caller);
    // The operation normally authorizes the caller, but a request with invalid input never reaches it.
    if (c.res.status === 400) await checkAllowed(ctx, caller, needsCredentials(allow) ? allow : 'anyone');
  };

async function respond(c: HttpContext, route: Route): Promise<Response> {
  const [params, query, body] = [c.req.param(), c.req.valid('query' as never), c.req.valid('json' as never)];
  const file = hasFileBody(c, route) ? await readFileBody(c) : undefined;
  // A route for applicants has the token of their status link in its path.
  const caller =
    route.operation.allow === 'applicant'
      ? statusLinkCaller(c.var.ctx, c.var.caller, c.req.param('token') ?? '')
      : c.var.caller;

  async function handle(ctx: Context): Promise<string> {
    const run = (...args: never) => route.operation(ctx, caller, ...args);
    return JSON.stringify(route.response.parse(await route.handle({ ctx, run, params, query, body, file, c })));
  }

  const request = takesIdempotencyKey(route) && idempotentRequest(c, () => [query, body, file && sha256(file)]);
  const needsLogin = needsCredentials(route.operation.allow);
  const json = request
    ? await respondOnce(c.var.ctx, caller, { ...request, hidesOutcome: route.hidesOutcome, needsLogin }, handle)
    : await handle(c.var.ctx);
  return c.body(json, 200, { 'content-type': 'application/json' });
}

function handlersFor(route: Route): MiddlewareHandler<HonoEnv>[] {
  const unlessFile =
    (middleware: MiddlewareHandler<HonoEnv>): MiddlewareHandler<HonoEnv> =>
    (c, next) =>
      hasFileBody(c, route) ? next() : middleware(c, next);
  return [
    ...(route.enabledIf ? [requireEnabled(route.enabledIf)] : []),
    identifyCaller(route),
    ...(route.endpoint.startsWith('GET') ? [] : [limitBody(route.maxCsvKilobytes ?? route.maxKilobytes)]),
    ...(route.query ? [validate('query', route.query)] : []),
    ...(route.body ? [requireJsonBody, validate('json', route.body)].map(unlessFile) : []),
    (c) => respond(c, route),
  ];
}

const endpoints = routes.map((route) => {
  const [method = '', path = ''] = route.endpoint.split(' ');
  return { method, path: API_PREFIX + path, handlers: handlersFor(route) };
});

export function addApi(router: Router, settings: Settings): void {
  if (settings.ALLOWED_ORIGINS.length) {
    const exposeHeaders = ['retry-after', 'x-request-id'];
    router.use(
      `${API_PREFIX}/*`,
      cors({ origin: settings.ALLOWED_ORIGINS, credentials: true, exposeHeaders, maxAge: 7200 }),
    );
  }
  for (const { method, path, handlers } of endpoints) router.on(method, [path], ...handlers);
}
