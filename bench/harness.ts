// Runs a Worker and its database as `npm start` does, with optional latency between them.

import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { serveDatabase } from '../src/cli/local/database.ts';
import { freePort } from '../src/cli/local/port.ts';
import { runWorker } from '../src/cli/local/worker.ts';
import type { Vars } from '../src/cli/project.ts';
import { bundleWorker } from '../src/cli/wrangler.ts';
import { sleep } from '../src/sleep.ts';

export const tempDir = mkdtempSync(join(tmpdir(), 'guestlist-bench-'));
process.on('exit', () => rmSync(tempDir, { recursive: true, force: true }));

/** Describes a request, so that it can be timed or repeated under load. */
export interface RequestSpec {
  url: string;
  headers?: Record<string, string>;
  body?: unknown;
}

/** Does any untimed setup, and returns the request to time. It returns a function if there is more than one request. */
export type Operation = () => Promise<RequestSpec | (() => Promise<unknown>)>;

export async function send({ url, headers, body }: RequestSpec) {
  const response = await fetch(url, {
    method: body ? 'POST' : 'GET',
    headers: { 'content-type': 'application/json', ...headers },
    body: typeof body === 'string' ? body : JSON.stringify(body),
    redirect: 'manual',
  });
  const text = await response.text();
  if (response.status >= 400) throw new Error(`${url} responded with ${response.status}: ${text}`);
  return { text, response, json: () => JSON.parse(text) };
}

const bundles = new Map<string, Promise<string>>();
export const cachedBundle = (configPath: string): Promise<string> =>
  bundles.get(configPath) ?? (bundles.set(configPath, bundleWorker(configPath)).get(configPath) as Promise<string>);

let harnessCount = 0;

export async function startHarness(configPath: string, vars: Vars = {}, hostname = '127.0.0.1') {
  const network = { delayMs: 0, roundTrips: 0, onRoundTrip: undefined as ((body: string) => unknown) | undefined };
  const server = await serveDatabase(join(tempDir, `${++harnessCount}.db`), async (body, execute) => {
    // Round trips by the queue consumer and the Scheduler are not part of the request being timed.
    if (!body.slice(0, 400).includes('update \\"jobs\\"') && !body.includes('firstLostAt')) network.roundTrips++;
    if (network.delayMs) await sleep(network.delayMs);
    await network.onRoundTrip?.(body);
    return execute(body);
  });
  const [port, inspectorPort] = [await freePort('0'), await freePort('0')];
  const worker = await runWorker({
    configPath,
    script: await cachedBundle(configPath),
    vars: { PUBLIC_URL: `http://${hostname}:${port}`, ...vars, ...server.vars },
    port,
    inspectorPort,
    onLog() {},
  });
  const { database } = server;
  // Disk syncs are off by default. They measure the machine, and the baseline only reads, so it never waits for one.
  if (!process.env.SYNC) database.exec('pragma synchronous = off');
  return Object.assign(network, worker, {
    database,
    vars: server.vars,
    inspectorPort,
    queryValue: (query: string, ...args: unknown[]) =>
      (database.prepare(`/* bench */ ${query}`).safeIntegers(false).raw().get(args) as [never])?.[0],
    async stop(): Promise<void> {
      await worker.miniflare.dispose();
      server.close();
    },
  });
}

export type Harness = Awaited<ReturnType<typeof startHarness>>;

export async function waitUntil(condition: () => unknown): Promise<void> {
  while (!condition()) await sleep(20);
}
