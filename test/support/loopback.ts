import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';

/** A server on loopback for the length of a test. `handle` answers `[status, body, headers]`, or nothing to drop the connection. */
export async function serveLoopback(handle) {
  const server = createServer(async (request, response) => {
    const { method, headers } = request;
    const answer = await handle({
      method,
      headers,
      url: new URL(request.url, 'http://127.0.0.1'),
      text: await text(request),
    });
    if (!answer) return response.destroy();
    const [status, body, more] = answer;
    response.writeHead(status, { 'content-type': 'application/json', ...more });
    response.end(typeof body === 'object' ? JSON.stringify(body) : body);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}
