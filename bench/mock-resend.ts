import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { json } from 'node:stream/consumers';

/**
 * A mock of Resend's API on localhost. It records each email's recipient and arrival time, and reports a rate limit
 * high enough that Guestlist's own speed is what gets measured.
 */
export async function startMockResend() {
  const sent: { to: string; at: number }[] = [];
  const server = createServer(async (request, response) => {
    sent.push({ to: ((await json(request)) as { to: [string] }).to[0], at: performance.now() });
    response.writeHead(200, { 'ratelimit-limit': 1000 }).end('{}');
  });
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  const RESEND_API_URL = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return { sent, vars: { MAIL_PROVIDER: 'resend', MAIL_FROM: 'a@example.com', RESEND_API_KEY: 'key', RESEND_API_URL } };
}
