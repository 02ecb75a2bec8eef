// A Worker and its database, run as `npm start` runs them, with a network between that can be slowed.

import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { serveDatabase } from '../src/cli/local/database.ts';
import { freePort } from '../src/cli/local/port.ts';
import { runWorker } from '../src/cli/local/worker.ts';
import type { Vars } from '../src/cli/project.ts';
import { bundleWorker } from '../src/cli/wrangler.ts';
import { sleep } from '../src/sleep.ts';

export const scratch = mkdtempSync(join(tmpdir(), 'guestlist-bench-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

/** A request, as data, so that it can be timed or repeated under load. */
export interface Ask {
  url: string;
  headers?: Record<string, string>;
  body?: unknown;
}

/** Prepares, untimed, and gives the request to time. A Worker may need two for one operation. */
export type Operation = () => Promise<Ask | (() => Promise<unknown>)>;

export async function send({ url, headers, body }: Ask) {
  const response = await fetch(url, {
    method: body ? 'POST' : 'GET',
    headers: { 'content-type': 'application/json', ...headers },
    body: typeof body === 'string' ? body : JSON.stringify(body),
    redirect: 'manual',
  });
  const text = await response.text();
  if (response.status >= 400) throw new Error(`${url} answered ${response.status}: ${text}`);
  return { text, response, json: () => JSON.parse(text) };
}

const bundles = new Map<string, Promise<string>>();
export const bundleOf = (configPath: string): Promise<string> =>
  bundles.get(configPath) ?? (bundles.set(configPath, bundleWorker(configPath)).get(configPath) as Promise<string>);

let stages = 0;

export async function startStage(configPath: string, vars: Vars = {}) {
  const network = { delayMs: 0, trips: 0, onTrip: undefined as ((body: string) => unknown) | undefined };
  const server = await serveDatabase(join(scratch, `${++stages}.db`), async (body, answer) => {
    // The queue's and the Scheduler's are not the request's.
    if (!body.slice(0, 400).includes('update \\"jobs\\"')) network.trips++;
    if (network.delayMs) await sleep(network.delayMs);
    await network.onTrip?.(body);
    return answer(body);
  });
  const [port, inspectorPort] = [await freePort('0'), await freePort('0')];
  const worker = await runWorker({
    configPath,
    script: await bundleOf(configPath),
    vars: { PUBLIC_URL: `http://127.0.0.1:${port}`, ...vars, ...server.vars },
    port,
    inspectorPort,
    onLog() {},
  });
  const { database } = server;
  // This machine's disk is no part of either side, and the floor, which only reads, never waits for it.
  if (!process.env.SYNC) database.exec('pragma synchronous = off');
  return Object.assign(network, worker, {
    database,
    vars: server.vars,
    inspectorPort,
    one: (query: string, ...args: unknown[]) =>
      (database.prepare(`/* bench */ ${query}`).safeIntegers(false).raw().get(args) as [never])?.[0],
    async stop(): Promise<void> {
      await worker.miniflare.dispose();
      server.close();
    },
  });
}

export type Stage = Awaited<ReturnType<typeof startStage>>;

export async function until(condition: () => unknown): Promise<void> {
  while (!condition()) await sleep(20);
}
