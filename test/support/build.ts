import { execFileSync } from 'node:child_process';
import { build } from 'esbuild';
import { bundleWorker } from '../../src/cli/wrangler.ts';
import { findChromium } from './browser.ts';

/** The command with its libraries, in a few files. Loading them one by one takes two seconds a run. */
const buildCommand = () =>
  build({
    entryPoints: ['src/cli/main.ts'],
    outdir: 'node_modules/.command',
    outExtension: { '.js': '.mjs' },
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    external: ['libsql', 'miniflare', 'wrangler'],
    banner: { js: "const require = process.getBuiltinModule('module').createRequire(import.meta.url);" },
  });

/** Builds the Workers, the command and the client once, for all tests. */
export default async function buildAll(project) {
  const entries = { deployed: 'src/index.ts', steered: 'test/support/workers/steered.ts' };
  const bundles = Object.entries(entries).map(async ([name, entry]) => [
    name,
    await bundleWorker('wrangler.toml', entry),
  ]);
  // The packaged Chromium is unpacked here, as two tests that did so at once would get in each other's way.
  await Promise.all([buildCommand(), findChromium()]);
  execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', '-p', 'src/client'], { stdio: 'inherit' });
  project.provide('bundles', Object.fromEntries(await Promise.all(bundles)));
}
