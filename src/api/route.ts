import * as z from 'zod';
import type { Audience } from '../core/access/audience.ts';
import type { Actor } from '../core/access/caller.ts';
import type { Context } from '../core/context.ts';
import type { Exchange } from '../http/web.ts';
import type { RefusalCode } from '../refusal.ts';
import type { Settings } from '../settings/schema.ts';

export type Method = 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';

export type ParamName<Path> = Path extends `${string}:${infer Name}/${infer Rest}`
  ? Name | ParamName<Rest>
  : Path extends `${string}:${infer Name}`
    ? Name
    : never;

export interface Call<Path, Query, Body> {
  ctx: Context;
  actor: Actor;
  params: Record<ParamName<Path>, string>;
  query: Query;
  body: Body;
  /** The body, when it was sent as a file. Then `body` is not there. */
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
> {
  endpoint: Endpoint;
  summary: string;
  /** Who it is for. Core checks this again with the work itself. Here it turns strangers away before their input is read. */
  who: Audience;
  /** Whether it exists with these settings. */
  when?(settings: Settings): boolean;
  query?: Query;
  body?: Body;
  /** It takes a CSV file in place of JSON, of at most this size. */
  csvKilobytes?: number;
  /** Its answer is never stored, so Idempotency-Key does not apply. */
  givesSecret?: boolean;
  /** Only what this declares is sent. */
  reply: Reply;
  /** What it can refuse with, beyond what any route for its audience can. */
  refusals?: RefusalCode[];
  handle(call: Call<Endpoint, Parsed<Query>, Parsed<Body>>): Promise<z.output<Reply>>;
}

export const route = <
  const Endpoint extends `${Method} /${string}`,
  Reply extends z.ZodType,
  Query extends z.ZodType | undefined = undefined,
  Body extends z.ZodType | undefined = undefined,
>(
  endpoint: Endpoint,
  definition: Omit<Route<Endpoint, Query, Body, Reply>, 'endpoint'>,
): Route<Endpoint, Query, Body, Reply> => ({ endpoint, ...definition });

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
