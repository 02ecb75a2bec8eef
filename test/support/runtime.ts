import { inject, onTestFinished } from 'vitest';
import { freePort } from '../../src/cli/local/port.ts';
import { runWorker } from '../../src/cli/local/worker.ts';

async function start(bundle, varsAt) {
  const port = await freePort('0');
  const runtime = { logs: [] };
  const worker = await runWorker({
    configPath: 'wrangler.toml',
    script: inject('bundles')[bundle],
    vars: varsAt(`http://127.0.0.1:${port}`),
    port,
    onLog: (line) => runtime.logs.push(line),
  });
  return Object.assign(runtime, worker);
}

// Starting workerd takes longer than most tests do, so the steered Worker is handed on, and given new settings.
const idle = [];

/** workerd running a bundle, for the length of a test. `varsAt` gives its settings, from its address. */
export async function takeRuntime(bundle, varsAt) {
  if (bundle !== 'steered') {
    const runtime = await start(bundle, varsAt);
    onTestFinished(() => runtime.miniflare.dispose());
    return runtime;
  }
  const runtime = idle.pop() ?? (await start(bundle, () => ({})));
  await fetch(`${runtime.origin}/test/site`, { method: 'POST', body: JSON.stringify(varsAt(runtime.origin)) });
  runtime.logs = [];
  onTestFinished(() => void idle.push(runtime));
  return runtime;
}
