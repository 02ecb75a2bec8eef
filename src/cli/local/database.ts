import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { sameSecret } from '../../core/secrets.ts';
import { generateSecret } from '../secrets.ts';
import { openEngine } from './hrana.ts';

/** Stands between a request and the engine. `answer` runs the pipeline, and a throw drops the connection. */
export type Intercept = (body: string, answer: (body: string) => string) => Promise<string>;

/** Serves a database file on loopback, to whoever has its token, at the one route that the client uses. */
export async function serveDatabase(file: string, intercept: Intercept = async (body, answer) => answer(body)) {
  const { database, pipeline } = openEngine(file);
  const token = generateSecret();
  // Until then, recent changes stand in the write-ahead log alone, and so do old versions of erased rows.
  const checkpoint = (): void => void database.exec('pragma wal_checkpoint(truncate)');

  async function respond(request: IncomingMessage, response: ServerResponse): Promise<void> {
    if (!sameSecret(request.headers.authorization ?? '', `Bearer ${token}`)) return void response.writeHead(401).end();
    if (request.method !== 'POST' || request.url !== '/v2/pipeline') return void response.writeHead(404).end();
    const reply = await intercept(await text(request), (body) => {
      // The engine aborts the process if it is used after closing.
      if (!server.listening) throw new Error('The database is closed');
      return JSON.stringify({ baton: null, base_url: null, results: pipeline(JSON.parse(body).requests) });
    });
    response
      .writeHead(200, { 'content-type': 'application/json', 'content-length': Buffer.byteLength(reply) })
      .end(reply);
  }

  // Idle connections stay open, as closing one can race with the Worker's next request on it.
  const server = createServer({ keepAliveTimeout: 0 }, (request, response) =>
    respond(request, response).catch(() => response.destroy()),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    database,
    vars: { TURSO_DATABASE_URL: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, TURSO_AUTH_TOKEN: token },
    checkpoint,
    close(): void {
      checkpoint();
      server.close().closeAllConnections();
      database.close();
    },
  };
}
