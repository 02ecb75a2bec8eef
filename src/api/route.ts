import type * as z from 'zod';
import type { Allow } from '../core/engine/callers/allow.ts';
import type { Context } from '../core/engine/context.ts';
import type { Operation } from '../core/engine/operations/operation.ts';
import type { HttpContext } from '../http/context.ts';
import type { RefusalCode } from '../refusal.ts';
import type { Settings } from '../settings/schema.ts';

export type Method = 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';

export type ParamName<Path> = Path extends `${string}:${infer Name}/${infer Rest}`
  ? Name | ParamName<Rest>
  : Path extends `${string}:${infer Name}`
    ? Name
    : never;

export interface HandlerArgs<Path, Query, Body, Args extends unknown[], Result> {
  ctx: Context;
  /** Runs the route's operation as the caller. */
  run(...args: Args): Promise<Result>;
  params: Record<ParamName<Path>, string>;
  query: Query;
  body: Body;
  /** The request body, if it was sent as a CSV file. `body` is then undefined. */
  file?: Uint8Array;
  c: HttpContext;
}

type Parsed<Schema> = Schema extends z.ZodType ? z.output<Schema> : undefined;

/**
 * The definition of an API route. Its validation, its OpenAPI description and its client method are derived from this.
 */
export interface Route<
  Endpoint extends string = `${Method} /${string}`,
  Query extends z.ZodType | undefined = z.ZodType | undefined,
  Body extends z.ZodType | undefined = z.ZodType | undefined,
  ResponseBody extends z.ZodType = z.ZodType,
  Args extends unknown[] = never,
  Result = unknown,
> {
  endpoint: Endpoint;
  summary: string;
  /** The core operation that the route runs. The operation's `allow` says who may call the route. */
  operation: Operation<Args, Result>;
  /** The route is served only if this returns true. By default it is always served. */
  enabledIf?(settings: Settings): boolean;
  query?: Query;
  body?: Body;
  /** The largest JSON body, if it is not the usual 64 KB. */
  maxKilobytes?: number;
  /** If set, the route also accepts a CSV file of up to this size instead of JSON. */
  maxCsvKilobytes?: number;
  /** The response contains a secret and is never stored, so Idempotency-Key does not apply. */
  returnsSecret?: boolean;
  /** The response doesn't reveal whether anything was done, so the response time must not reveal it either. */
  hidesOutcome?: boolean;
  /** The schema of the response body. Only the fields that it declares are sent. */
  response: ResponseBody;
  /** The route's own error codes, apart from those that any route can return. */
  errors?: RefusalCode[];
  handle(call: HandlerArgs<Endpoint, Parsed<Query>, Parsed<Body>, Args, Result>): Promise<z.output<ResponseBody>>;
}

export const route = <
  const Endpoint extends `${Method} /${string}`,
  ResponseBody extends z.ZodType,
  Args extends unknown[],
  Result,
  Query extends z.ZodType | undefined = undefined,
  Body extends z.ZodType | undefined = undefined,
>(
  endpoint: Endpoint,
  definition: Omit<Route<Endpoint, Query, Body, ResponseBody, Args, Result>, 'endpoint'>,
): Route<Endpoint, Query, Body, ResponseBody, Args, Result> => ({ endpoint, ...definition });

/** Whether a caller must send a session token or an API key. An applicant's token is in the path instead. */
export const needsCredentials = (allow: Allow): boolean => allow !== 'anyone' && allow !== 'applicant';

export const takesIdempotencyKey = ({ endpoint, returnsSecret }: Route): boolean =>
  endpoint.startsWith('POST') && !returnsSecret;

export const API_PREFIX = '/api/v3';

export type NamedRoute = Route & { name: string; group: string };

export const pathParamNames = (endpoint: string): string[] => endpoint.match(/(?<=:)\w+/g) ?? [];
