// Runs a Worker in workerd and its database in sqld, with optional latency between them.

import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { freePort } from '../src/cli/local/port.ts';
import { runWorker } from '../src/cli/local/worker.ts';
import type { Vars } from '../src/cli/project.ts';
import { bundleWorker } from '../src/cli/wrangler.ts';
import { sleep } from '../src/sleep.ts';
import { cpuMsOf, newChildProcess } from './cpu.ts';
import { startDatabase } from './database.ts';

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

/** Starts the Worker in a new process, and so in a new isolate. */
export async function startWorker(configPath: string, script: string, vars: Vars, hostname = '127.0.0.1') {
  const [port, inspectorPort] = [await freePort('0'), await freePort('0')];
  const allVars = { PUBLIC_URL: `http://${hostname}:${port}`, ...vars };
  const { result, pid } = await newChildProcess('workerd', () =>
    runWorker({ configPath, script, vars: allVars, port, inspectorPort, onLog() {} }),
  );
  return { ...result, inspectorPort, cpuMs: () => cpuMsOf(pid) };
}

export async function startHarness(configPath: string, vars: Vars = {}, hostname = '127.0.0.1') {
  const { network, database, url, close } = await startDatabase(tempDir);
  const allVars = { ...vars, TURSO_DATABASE_URL: url, TURSO_AUTH_TOKEN: 'unused' };
  const worker = await startWorker(configPath, await cachedBundle(configPath), allVars, hostname);
  return Object.assign(network, worker, {
    database,
    configPath,
    vars: allVars,
    queryValue: (query: string, ...args: unknown[]) =>
      (database.prepare(`/* bench */ ${query}`).safeIntegers(false).raw().get(args) as [never])?.[0],
    async stop(): Promise<void> {
      await worker.miniflare.dispose();
      await close();
    },
  });
}

export type Harness = Awaited<ReturnType<typeof startHarness>>;

export async function waitUntil(condition: () => unknown): Promise<void> {
  while (!condition()) await sleep(20);
}
