import { join, relative } from 'node:path';
import { expect, inject, onTestFinished } from 'vitest';
import { freePort } from '../../src/cli/local/port.ts';
import { needsWorkerd } from '../suites.ts';
import { fetchDirectly } from './http.ts';
import { loadIsolate } from './in-process/isolate.ts';
import { serveInProcess } from './in-process/worker.ts';

/** The Worker that the running test gets unless it asks for one. */
export const defaultWorker = () =>
  process.env.TEST_RUNTIME === 'workerd' || needsWorkerd(relative('.', expect.getState().testPath))
    ? 'workerd'
    : 'in-process';

async function fetchBundle(name) {
  const response = await fetch(`${inject('bundlesUrl')}/${name}`);
  if (!response.ok) throw new Error(await response.text());
  return response.text();
}

async function startWorkerd(bundle, varsAt) {
  // Wrangler and Miniflare take seconds to load, and most tests need neither.
  const [script, { runWorker }] = await Promise.all([fetchBundle(bundle), import('../../src/cli/local/worker.ts')]);
  const port = await freePort('0');
  const runtime = { logs: [] };
  const worker = await runWorker({
    configPath: 'wrangler.toml',
    script,
    vars: varsAt(`http://127.0.0.1:${port}`),
    port,
    onLog: (line) => runtime.logs.push(line),
  });
  return Object.assign(runtime, worker);
}

function startIsolate() {
  const isolate = { logs: [] };
  return Object.assign(isolate, {
    exports: loadIsolate(join(inject('builds'), 'steered.cjs'), (line) => isolate.logs.push(line)),
  });
}

// Starting a Worker takes longer than most tests do, so the steered one is handed on, and given new settings.
// Two sites that run at once never share one.
const idle = { workerds: [], isolates: [] };

async function borrow(pool, start) {
  const borrowed = pool.pop() ?? (await start());
  borrowed.logs = [];
  onTestFinished(() => void pool.push(borrowed));
  return borrowed;
}

async function configured(runtime, varsAt) {
  await fetchDirectly(`${runtime.origin}/test/site`, { method: 'POST', body: JSON.stringify(varsAt(runtime.origin)) });
  return runtime;
}

const WORKERS = {
  /** workers/steered.ts in this process. */
  async 'in-process'(varsAt) {
    const { exports, logs } = await borrow(idle.isolates, startIsolate);
    const { close, ...runtime } = await serveInProcess(exports, (line) => logs.push(line));
    onTestFinished(close);
    return configured({ ...runtime, logs }, varsAt);
  },

  /** workers/steered.ts in workerd. */
  workerd: async (varsAt) => configured(await borrow(idle.workerds, () => startWorkerd('steered', () => ({}))), varsAt),

  /** What `wrangler deploy` uploads, in a new workerd. */
  async deployed(varsAt) {
    const runtime = await startWorkerd('deployed', varsAt);
    onTestFinished(() => runtime.miniflare.dispose());
    return runtime;
  },
};

/** One of WORKERS, for the length of a test. `varsAt` gives its settings, from its address. */
export const takeRuntime = (worker, varsAt) => WORKERS[worker](varsAt);
