import { type FlattenedErrors, flatten, type NestedErrors, nest, type Result } from './results.ts';
import { ROUTES, type Routes } from './routes.ts';

export interface CallOptions {
  /** A session token or an API key. Without one, a browser sends its session cookie. */
  token?: string | (() => string | null | undefined | Promise<string | null | undefined>);
  /** With an API key: the id of the member to act as. */
  user?: string;
  /** With an API key: the IP address of the visitor whom rate limits should count. */
  clientIp?: string;
  idempotencyKey?: string;
  signal?: AbortSignal;
}

type ErrorFormat = 'flattened' | 'nested';

export interface ClientOptions<Errors extends ErrorFormat = ErrorFormat> extends Pick<CallOptions, 'token' | 'user'> {
  /** The URL of the Guestlist site, with no path. */
  url: string;
  fetch?: (url: string, init: RequestInit) => Promise<Response>;
  errors?: Errors;
}

export interface Call<Input, Data, Errors> {
  /**
   * This overload can't be called. It makes the method assignable to next-safe-action's hooks, which expect a schema.
   */
  <Nothing extends never>(input: Nothing): Promise<Result<Data, Errors>>;
  (
    ...args: Partial<Input> extends Input
      ? [input?: Input, options?: CallOptions]
      : [input: Input, options?: CallOptions]
  ): Promise<Result<Data, Errors>>;
}

export type Client<Errors extends ErrorFormat = 'flattened'> = {
  [Name in keyof Routes]: Call<
    Routes[Name]['input'],
    Routes[Name]['data'],
    Errors extends 'nested' ? NestedErrors<Routes[Name]['input']> : FlattenedErrors<Routes[Name]['input']>
  >;
};

type Input = Record<string, unknown>;

/** Splits one input object into the route's path parameters, query string and body. */
function buildRequest(route: string, { csv, ...rest }: Input) {
  const [method = '', pattern = '', ...queryParams] = route.split(' ');
  const takeParam = (name: string): string => {
    const value = rest[name];
    delete rest[name];
    return value instanceof Date ? value.toISOString() : String(value ?? '');
  };
  const path = pattern.replace(/:(\w+)/g, (_, name) => encodeURIComponent(takeParam(name)));
  const names = method === 'GET' || csv !== undefined ? Object.keys(rest) : queryParams;
  const query = new URLSearchParams(
    names.filter((name) => rest[name] != null).map((name) => [name, takeParam(name)]),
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
  const { url, fetch: send = fetch, user, clientIp, idempotencyKey, signal, errors } = options;
  let status = 0;
  try {
    const { method, path, body, type } = buildRequest(route, input);
    const token = await (typeof options.token === 'function' ? options.token() : options.token);
    const headers = Object.entries({
      'content-type': body === undefined ? undefined : type,
      authorization: token ? `Bearer ${token}` : undefined,
      // `user: undefined` sends an empty header, which the server rejects. Omitting it would use the key's wider
      // permissions.
      'guestlist-user': 'user' in options ? (user ?? '') : undefined,
      'guestlist-client-ip': clientIp,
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
    const { error, validation_errors, ...apiError } = data;
    if (error !== true) throw new Error(`The ${status} response did not come from Guestlist.`);
    if (validation_errors) return { validationErrors: (errors === 'nested' ? nest : flatten)(validation_errors) };
    const retry_after = Number(response.headers.get('retry-after'));
    return { serverError: { ...apiError, status, ...(retry_after && { retry_after }) } };
  } catch (error) {
    return { serverError: { code: status ? 'UNAVAILABLE' : 'NETWORK', message: String(error), status } };
  }
}

/**
 * Creates a client with one method per route. A method never throws: it returns `data`, `validationErrors` or
 * `serverError`.
 */
export const createClient = <Errors extends ErrorFormat = 'flattened'>(
  options: ClientOptions<Errors>,
): Client<Errors> =>
  Object.fromEntries(
    Object.entries(ROUTES).map(([name, route]) => [
      name,
      (input?: Input, callOptions?: CallOptions) => call(route, input ?? {}, { ...options, ...callOptions }),
    ]),
  ) as Client<Errors>;
