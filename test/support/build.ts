import { execFileSync } from 'node:child_process';
import { bundleWorker } from '../../src/cli/wrangler.ts';

/** Bundles each Worker and builds the client once, for all tests. */
export default async function build(project) {
  const entries = { deployed: 'src/index.ts', steered: 'test/support/workers/steered.ts' };
  const bundles = Object.entries(entries).map(async ([name, entry]) => [
    name,
    await bundleWorker('wrangler.toml', entry),
  ]);
  execFileSync('tsc', ['-p', 'src/client'], { stdio: 'inherit', shell: process.platform === 'win32' });
  project.provide('bundles', Object.fromEntries(await Promise.all(bundles)));
}
