import { zValidator } from '@hono/zod-validator';
import type { MiddlewareHandler } from 'hono';
import { cors } from 'hono/cors';
import type * as z from 'zod';
import { statusLinkCaller } from '../core/applications/status-link.ts';
import type { Context } from '../core/context.ts';
import { respondOnce } from '../core/idempotency/stored-response.ts';
import { checkAllowed } from '../core/operations/read.ts';
import { sha256 } from '../core/secrets.ts';
import { limitBody } from '../http/guard.ts';
import { newRouter, type Router } from '../http/router.ts';
import type { Exchange, Web } from '../http/web.ts';
import { invalid, invalidInput, Refusal } from '../refusal.ts';
import type { Settings } from '../settings/schema.ts';
import { phrase } from '../wording/translate.ts';
import { apiCaller } from './caller.ts';
import { idempotentRequest } from './idempotency-key.ts';
import type { Route } from './route.ts';
import { needsCredentials, takesIdempotencyKey } from './route.ts';
import { routesFor } from './routes.ts';

const isJson = (c: Exchange): boolean =>
  /^application\/([\w.-]+\+)?json\s*(;|$)/i.test(c.req.header('content-type') ?? '');
const isFile = (c: Exchange, route: Route): boolean => !!route.csvKilobytes && !isJson(c);

async function fileIn(c: Exchange): Promise<Uint8Array> {
  if (c.req.header('content-type')?.startsWith('multipart/'))
    throw invalid(undefined, phrase('Send the file as the raw request body, with Content-Type: text/csv.'));
  return new Uint8Array(await c.req.arrayBuffer());
}

/** Hono's validator reads any body that is not labelled JSON as `{}`, which would quietly drop every option in it. */
const expectJson: MiddlewareHandler<Web> = async (c, next) => {
  if (!(await c.req.text()).trim()) c.req.bodyCache.text = Promise.resolve('{}') as never;
  else if (!isJson(c)) {
    throw invalid(undefined, phrase('Send the body as JSON, with Content-Type: application/json.'));
  }
  await next();
};

const validate = (target: 'json' | 'query', schema: z.ZodType): MiddlewareHandler<Web> =>
  zValidator(target, schema, (result) => {
    if (!result.success) throw invalidInput(result.error);
  });

/** Someone who may not call a route is told that, and nothing about their input. */
const identifyCaller =
  ({ operation: { allow } }: Route): MiddlewareHandler<Web> =>
  async (c, next) => {
    const { ctx } = c.var;
    const caller = apiCaller(c);
    c.set('caller', caller);
    if (needsCredentials(allow) && caller.kind === 'anonymous') throw new Refusal('UNAUTHENTICATED');
    await next();
    // Invalid input never reaches the operation, which is what checks the caller otherwise.
    if (c.res.status === 400) await checkAllowed(ctx, caller, needsCredentials(allow) ? allow : 'anyone');
  };

async function respond(c: Exchange, route: Route): Promise<Response> {
  const [params, query, body] = [c.req.param(), c.req.valid('query' as never), c.req.valid('json' as never)];
  const file = isFile(c, route) ? await fileIn(c) : undefined;
  // A route for applicants has the token of their status link in its path.
  const caller =
    route.operation.allow === 'applicant'
      ? statusLinkCaller(c.var.ctx, c.var.caller, c.req.param('token') ?? '')
      : c.var.caller;

  async function handle(ctx: Context): Promise<string> {
    const run = (...args: never) => route.operation(ctx, caller, ...args);
    return JSON.stringify(route.reply.parse(await route.handle({ ctx, run, params, query, body, file, c })));
  }

  const request = takesIdempotencyKey(route) && idempotentRequest(c, () => [query, body, file && sha256(file)]);
  const json = request
    ? await respondOnce(c.var.ctx, caller, { ...request, hidesOutcome: route.hidesOutcome }, handle)
    : await handle(c.var.ctx);
  return c.body(json, 200, { 'content-type': 'application/json' });
}

export function apiRouter(settings: Settings): Router {
  const api = newRouter();
  if (settings.ALLOWED_ORIGINS.length) {
    const exposeHeaders = ['retry-after', 'x-request-id'];
    api.use(cors({ origin: settings.ALLOWED_ORIGINS, credentials: true, exposeHeaders, maxAge: 7200 }));
  }
  for (const route of routesFor(settings)) {
    const [method = '', path = ''] = route.endpoint.split(' ');
    const steps = [
      identifyCaller(route),
      ...(method === 'GET' ? [] : [limitBody(route.csvKilobytes)]),
      ...(route.query ? [validate('query', route.query)] : []),
      ...(route.body
        ? [expectJson, validate('json', route.body)].map(
            (step): MiddlewareHandler<Web> =>
              (c, next) =>
                isFile(c, route) ? next() : step(c, next),
          )
        : []),
    ];
    for (const step of steps) api.on(method, path, step);
    api.on(method, path, (c) => respond(c, route));
  }
  return api;
}
