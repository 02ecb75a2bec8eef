// What a public `guestlist start` listens with. It does what Cloudflare's edge would: it says who the visitor is. It
// also keeps visitors away from Miniflare's development tools, which can read a Durable Object or fire a trigger.

import { once } from 'node:events';
import { Agent, createServer, type IncomingMessage, request } from 'node:http';
import { isIP } from 'node:net';
import { pipeline } from 'node:stream';
import { type Exposure, familyOf } from './exposure.ts';

const MAX_HEADER_BYTES = 64 * 1024;

const HOP_BY_HOP = /^(connection|keep-alive|upgrade|expect|te|trailer|proxy-.*)$/;

/** Proxies may add a port, and a server that listens on IPv6 sees IPv4 addresses with a prefix. */
const bareAddress = (text: string): string =>
  text
    .trim()
    .replace(/^\[(.*)\](:\d+)?$/, '$1')
    .replace(/^(?:::ffff:)?(\d+\.[\d.]+)(:\d+)?$/i, '$1');

/** Each trusted proxy vouches for the entry before it. Anything earlier is the visitor's own claim. */
function visitorOf({ socket, headers }: IncomingMessage, { listensBeyondLoopback, trustedProxies }: Exposure): string {
  let visitor = bareAddress(socket.remoteAddress ?? '');
  // Only programs on this machine can connect, such as Cloudflare's tunnel.
  if (!listensBeyondLoopback && !trustedProxies) return String(headers['cf-connecting-ip'] ?? visitor);
  for (const entry of String(headers['x-forwarded-for']).split(',').map(bareAddress).reverse()) {
    if (!trustedProxies?.check(visitor, familyOf(visitor)) || !isIP(entry)) break;
    visitor = entry;
  }
  return visitor;
}

export async function startFrontServer(exposure: Exposure, port: number, workerOrigin: string): Promise<void> {
  // workerd closes a connection that has been idle for five seconds.
  const agent = new Agent({ keepAlive: true, timeout: 2000 });
  const server = createServer({ maxHeaderSize: MAX_HEADER_BYTES }, (incoming, outgoing) => {
    const url = incoming.url?.startsWith('/') && URL.parse(workerOrigin + incoming.url);
    if (!url || /^\/+cdn-cgi/i.test(url.pathname)) return void outgoing.writeHead(404).end();
    const kept = Object.entries(incoming.headers).filter(([name]) => !HOP_BY_HOP.test(name) && !name.startsWith('mf-'));
    const headers = { ...Object.fromEntries(kept), 'cf-connecting-ip': visitorOf(incoming, exposure) };
    const forwarded = request(url.href, { method: incoming.method, headers, agent, maxHeaderSize: MAX_HEADER_BYTES });
    forwarded.on('response', (response) => {
      outgoing.writeHead(response.statusCode ?? 502, response.headers);
      pipeline(response, outgoing, () => {});
    });
    forwarded.on('error', () => outgoing.headersSent || outgoing.writeHead(502).end());
    incoming.on('error', () => forwarded.destroy()).pipe(forwarded);
  });
  // Longer than a proxy keeps an idle connection, or it could send a request as this closes it.
  server.keepAliveTimeout = 125_000;
  await once(server.listen(port, exposure.host), 'listening');
}
