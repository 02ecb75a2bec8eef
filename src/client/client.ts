import { type FlattenedErrors, flatten, type NestedErrors, nest, type Result } from './results.ts';
import { ROUTES, type Routes } from './routes.ts';

export interface CallOptions {
  /** A session's token or an API key. Without one, a browser sends its cookie. */
  token?: string | (() => string | null | undefined | Promise<string | null | undefined>);
  /** With an API key: the id of the member to act as. */
  user?: string;
  idempotencyKey?: string;
  signal?: AbortSignal;
}

type Shape = 'flattened' | 'nested';

export interface ClientOptions<Errors extends Shape = Shape> extends Pick<CallOptions, 'token' | 'user'> {
  /** Guestlist's address, with no path. */
  url: string;
  fetch?: (url: string, init: RequestInit) => Promise<Response>;
  errors?: Errors;
}

export interface Call<Input, Data, Errors> {
  /** Nothing can call this one. It lets the call fit next-safe-action's hooks, which type inputs by a schema. */
  <Nothing extends never>(input: Nothing): Promise<Result<Data, Errors>>;
  (
    ...given: Partial<Input> extends Input
      ? [input?: Input, options?: CallOptions]
      : [input: Input, options?: CallOptions]
  ): Promise<Result<Data, Errors>>;
}

export type Client<Errors extends Shape = 'flattened'> = {
  [Name in keyof Routes]: Call<
    Routes[Name]['input'],
    Routes[Name]['data'],
    Errors extends 'nested' ? NestedErrors<Routes[Name]['input']> : FlattenedErrors<Routes[Name]['input']>
  >;
};

type Input = Record<string, unknown>;

/** Sorts one input into a route's path, query and body. */
function place(route: string, { csv, ...rest }: Input) {
  const [method = '', pattern = '', ...inQuery] = route.split(' ');
  const take = (name: string): string => {
    const value = rest[name];
    delete rest[name];
    return value instanceof Date ? value.toISOString() : String(value ?? '');
  };
  const path = pattern.replace(/:(\w+)/g, (_, name) => encodeURIComponent(take(name)));
  const names = method === 'GET' || csv !== undefined ? Object.keys(rest) : inQuery;
  const query = new URLSearchParams(
    names.filter((name) => rest[name] != null).map((name) => [name, take(name)]),
  ).toString();
  const body = method === 'GET' ? undefined : ((csv as BodyInit) ?? JSON.stringify(rest));
  return {
    method,
    path: path + (query && `?${query}`),
    body,
    type: csv === undefined ? 'application/json' : 'text/csv',
  };
}

async function call(route: string, input: Input, options: ClientOptions & CallOptions): Promise<Result> {
  const { url, fetch: send = fetch, user, idempotencyKey, signal, errors } = options;
  let status = 0;
  try {
    const { method, path, body, type } = place(route, input);
    const token = await (typeof options.token === 'function' ? options.token() : options.token);
    const headers = Object.entries({
      'content-type': body === undefined ? undefined : type,
      authorization: token ? `Bearer ${token}` : undefined,
      // An id that is missing by mistake must not fall back on the key's own, greater rights.
      'guestlist-user': 'user' in options ? (user ?? '') : undefined,
      'idempotency-key': idempotencyKey,
    }).filter((header): header is [string, string] => header[1] !== undefined);
    const response = await send(`${url.replace(/\/+$/, '')}/api/v3${path}`, {
      method,
      headers: Object.fromEntries(headers),
      body,
      signal,
      credentials: 'include',
    });
    status = response.status;
    const data = await response.json();
    if (response.ok) return { data };
    const { error, validation_errors, ...refusal } = data;
    if (error !== true) throw new Error(`Something other than Guestlist answered ${status}.`);
    if (validation_errors) return { validationErrors: (errors === 'nested' ? nest : flatten)(validation_errors) };
    const retry_after = Number(response.headers.get('retry-after'));
    return { serverError: { ...refusal, status, ...(retry_after && { retry_after }) } };
  } catch (error) {
    return { serverError: { code: status ? 'UNAVAILABLE' : 'NETWORK', message: String(error), status } };
  }
}

/** A method for each route. A call never throws: it gives `data`, `validationErrors` or `serverError`. */
export const createClient = <Errors extends Shape = 'flattened'>(options: ClientOptions<Errors>): Client<Errors> =>
  Object.fromEntries(
    Object.entries(ROUTES).map(([name, route]) => [
      name,
      (input?: Input, own?: CallOptions) => call(route, input ?? {}, { ...options, ...own }),
    ]),
  ) as Client<Errors>;
