import * as z from 'zod';
import type { Allow } from '../core/access/allow.ts';
import type { Context } from '../core/context.ts';
import type { Operation } from '../core/operations/operation.ts';
import type { Exchange } from '../http/web.ts';
import type { RefusalCode } from '../refusal.ts';
import type { Settings } from '../settings/schema.ts';

export type Method = 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';

export type ParamName<Path> = Path extends `${string}:${infer Name}/${infer Rest}`
  ? Name | ParamName<Rest>
  : Path extends `${string}:${infer Name}`
    ? Name
    : never;

export interface Call<Path, Query, Body, Args extends unknown[], Result> {
  ctx: Context;
  /** Runs the route's operation as the caller. */
  run(...args: Args): Promise<Result>;
  params: Record<ParamName<Path>, string>;
  query: Query;
  body: Body;
  /** The body, when it was sent as a file. `body` is then undefined. */
  file?: Uint8Array;
  c: Exchange;
}

type Parsed<Schema> = Schema extends z.ZodType ? z.output<Schema> : undefined;

/** A route as data, so that its validation, its documentation and its client all come from one place. */
export interface Route<
  Endpoint extends string = `${Method} /${string}`,
  Query extends z.ZodType | undefined = z.ZodType | undefined,
  Body extends z.ZodType | undefined = z.ZodType | undefined,
  Reply extends z.ZodType = z.ZodType,
  Args extends unknown[] = never,
  Result = unknown,
> {
  endpoint: Endpoint;
  summary: string;
  /** What it does. The operation's `allow` says who may call the route. */
  operation: Operation<Args, Result>;
  /** Whether it exists with these settings. */
  when?(settings: Settings): boolean;
  query?: Query;
  body?: Body;
  /** It takes a CSV file in place of JSON, of at most this size. */
  csvKilobytes?: number;
  /** Its response holds a secret and is never stored, so Idempotency-Key does not apply. */
  givesSecret?: boolean;
  /** Its response does not say whether anything was done, so its timing must not say so either. */
  hidesOutcome?: boolean;
  /** The response. Only the fields that this declares are sent. */
  reply: Reply;
  /** Its error codes, apart from those that any route can give. */
  refusals?: RefusalCode[];
  handle(call: Call<Endpoint, Parsed<Query>, Parsed<Body>, Args, Result>): Promise<z.output<Reply>>;
}

export const route = <
  const Endpoint extends `${Method} /${string}`,
  Reply extends z.ZodType,
  Args extends unknown[],
  Result,
  Query extends z.ZodType | undefined = undefined,
  Body extends z.ZodType | undefined = undefined,
>(
  endpoint: Endpoint,
  definition: Omit<Route<Endpoint, Query, Body, Reply, Args, Result>, 'endpoint'>,
): Route<Endpoint, Query, Body, Reply, Args, Result> => ({ endpoint, ...definition });

/** Whether a caller must send a session token or an API key. An applicant's token is in the path instead. */
export const needsCredentials = (allow: Allow): boolean => allow !== 'anyone' && allow !== 'applicant';

export const takesIdempotencyKey = ({ endpoint, givesSecret }: Route): boolean =>
  endpoint.startsWith('POST') && !givesSecret;

export const okShape = z.object({ ok: z.literal(true) });
export const ok = (): { ok: true } => ({ ok: true });

/** A page of a list, under the name of what it lists. */
export const listShape = <Name extends string, Item extends z.ZodType>(name: Name, item: Item) =>
  z.object({ ...({ [name]: z.array(item) } as Record<Name, z.ZodArray<Item>>), next_cursor: z.string().nullable() });

export const listed =
  <Name extends string>(name: Name) =>
  <Item>({ items, next_cursor }: { items: Item[]; next_cursor: string | null }) => ({
    ...({ [name]: items } as Record<Name, Item[]>),
    next_cursor,
  });

export const DEAD_INVITE: RefusalCode[] = [
  'INVITE_NOT_FOUND',
  'INVITE_USED',
  'INVITE_EXPIRED',
  'INVITE_CANCELED',
  'INVITE_REJECTED',
];

export const API_PREFIX = '/api/v3';

export type NamedRoute = Route & { name: string; group: string };

export const pathNames = (endpoint: string): string[] => endpoint.match(/(?<=:)\w+/g) ?? [];
