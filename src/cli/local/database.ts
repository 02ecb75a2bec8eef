import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { sameSecret } from '../../core/engine/secrets.ts';
import { generateSecret } from '../secrets.ts';
import { checkpoint, type OpenMode } from './database-file.ts';
import { openEngine } from './hrana.ts';

/** Lets a caller delay or inspect each request. `execute` runs it on the database. Throwing drops the connection. */
export type Intercept = (body: string, execute: (body: string) => string) => Promise<string>;

/** Serves a database file over HTTP on localhost. It requires a token, and has only the route that the client uses. */
export async function serveDatabase(
  file: string,
  mode: OpenMode = 'live',
  intercept: Intercept = async (body, execute) => execute(body),
) {
  const { database, pipeline } = openEngine(file, mode);
  const token = generateSecret();

  async function respond(request: IncomingMessage, response: ServerResponse): Promise<void> {
    if (!sameSecret(request.headers.authorization ?? '', `Bearer ${token}`)) return void response.writeHead(401).end();
    if (request.method !== 'POST' || request.url !== '/v2/pipeline') return void response.writeHead(404).end();
    const responseBody = await intercept(await text(request), (body) => {
      // libSQL aborts the whole process if it is used after closing.
      if (!server.listening) throw new Error('The database is closed');
      return JSON.stringify({ baton: null, base_url: null, results: pipeline(JSON.parse(body).requests) });
    });
    response
      .writeHead(200, { 'content-type': 'application/json', 'content-length': Buffer.byteLength(responseBody) })
      .end(responseBody);
  }

  // Idle connections stay open, because closing one can race with the Worker's next request on it.
  const server = createServer({ keepAliveTimeout: 0 }, (request, response) =>
    respond(request, response).catch(() => response.destroy()),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    database,
    vars: { TURSO_DATABASE_URL: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, TURSO_AUTH_TOKEN: token },
    checkpoint: () => checkpoint(database),
    close(): void {
      if (mode === 'live') checkpoint(database);
      server.close().closeAllConnections();
      database.close();
    },
  };
}
