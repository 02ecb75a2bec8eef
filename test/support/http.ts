// Servers on loopback. A caller in this process can reach them without a socket, which is several times cheaper.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { buffer } from 'node:stream/consumers';

const handlers = new Map();

/**
 * Serves `handle`, which takes `{ method, path, headers, body }`. It answers `{ status, headers, body }`, or nothing to
 * drop the connection.
 */
export async function listen(handle) {
  // Idle connections stay open, as closing one can race with the client's next request on it.
  const server = createServer({ keepAliveTimeout: 0 }, async (request, response) => {
    const { method, url: path, headers } = request;
    const body = await buffer(request).catch(() => undefined);
    const answer = body && (await handle({ method, path, headers, body }));
    if (!answer) return response.destroy();
    response.statusCode = answer.status;
    response.setHeaders(new Headers(answer.headers)).end(answer.body);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const origin = `http://127.0.0.1:${server.address().port}`;
  handlers.set(origin, handle);
  return {
    origin,
    close() {
      handlers.delete(origin);
      server.close().closeAllConnections();
    },
  };
}

const STATUSES_WITHOUT_BODY = [204, 205, 304];

/** Like `fetch`, but it calls the handler of a server in this process itself, and then follows no redirect. */
export async function fetchDirectly(input, init) {
  const url = new URL(input.url ?? input);
  const handle = handlers.get(url.origin);
  if (!handle) return fetch(input, init);

  const request = input instanceof Request && !init ? input : new Request(input, init);
  const headers = { ...Object.fromEntries(request.headers), host: url.host };
  const body = Buffer.from(request.body ? await request.arrayBuffer() : []);
  if (request.body) headers['content-length'] = String(body.length);
  const answer = await new Promise((resolve, reject) => {
    request.signal.throwIfAborted();
    request.signal.addEventListener('abort', () => reject(request.signal.reason));
    // A real request is never handled in the tick that sent it.
    setImmediate(async () =>
      resolve(handle({ method: request.method, path: url.pathname + url.search, headers, body })),
    );
  });
  if (!answer) throw new TypeError('fetch failed');
  return new Response(STATUSES_WITHOUT_BODY.includes(answer.status) ? null : answer.body, answer);
}
