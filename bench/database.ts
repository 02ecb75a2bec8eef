import { once } from 'node:events';
import { Agent, createServer, request } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { findSqld, startSqld } from '../scripts/sqld.ts';
import { sleep } from '../src/sleep.ts';

/** Starts sqld on the disk, with its default syncing. `network` delays and counts the round trips to it. */
export async function startDatabase(folder: string) {
  const binary = findSqld();
  if (!binary)
    throw new Error(`The benchmarks need sqld, which has no binary for ${process.platform} ${process.arch}.`);
  const sqld = await startSqld(binary, folder);
  const network = {
    delayMs: 0,
    roundTrips: 0,
    bytesSent: 0,
    onRoundTrip: undefined as ((body: string) => unknown) | undefined,
  };
  const agent = new Agent({ keepAlive: true });
  const proxy = createServer(async (incoming, outgoing) => {
    const body = await text(incoming);
    // Round trips by the queue consumer and the Scheduler are not part of the request being timed.
    if (!body.slice(0, 400).includes('update jobs set') && !body.includes('firstLostAt')) {
      network.roundTrips++;
      network.bytesSent += Buffer.byteLength(body);
    }
    if (network.delayMs) await sleep(network.delayMs);
    await network.onRoundTrip?.(body);
    request(sqld.url + incoming.url, { method: incoming.method, agent }, (response) =>
      response.pipe(outgoing.writeHead(response.statusCode ?? 502, response.headers)),
    )
      .on('error', () => outgoing.destroy())
      .end(body);
  });
  proxy.keepAliveTimeout = 0;
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  return {
    network,
    database: sqld.database,
    url: `http://127.0.0.1:${(proxy.address() as AddressInfo).port}`,
    close(): Promise<void> {
      proxy.close().closeAllConnections();
      return sqld.close();
    },
  };
}
