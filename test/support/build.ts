import { execFileSync } from 'node:child_process';
import { resolve } from 'node:path';
import { build } from 'esbuild';
import { findSqld } from '../../scripts/sqld.ts';
import { bundleWorker } from '../../src/cli/wrangler.ts';
import { bundleForNode } from './in-process/bundle.ts';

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

/** sqld if it runs here, or else the embedded adapter. TEST_DATABASE=sqld or TEST_DATABASE=adapter insists on one. */
function chooseEngine(sqld) {
  const wanted = process.env.TEST_DATABASE;
  const missing = `No sqld binary runs on this machine (${process.platform} ${process.arch})`;
  if (wanted && !['sqld', 'adapter'].includes(wanted)) throw new Error('TEST_DATABASE must be sqld or adapter.');
  if (wanted === 'sqld' && !sqld) throw new Error(`${missing}, and TEST_DATABASE requires it.`);
  if (wanted === 'adapter') console.warn('The tests use the embedded adapter, as TEST_DATABASE asks.');
  else if (!sqld) console.warn(`${missing}, so the tests use the embedded adapter.`);
  return wanted || (sqld ? 'sqld' : 'adapter');
}

/** Builds the Workers, the command and the client once, for all tests. */
export default async function buildAll(project) {
  const sqld = findSqld();
  project.provide('sqld', sqld);
  project.provide('engine', chooseEngine(sqld));
  const entries = { deployed: 'src/index.ts', steered: 'test/support/workers/steered.ts' };
  const bundles = Object.entries(entries).map(async ([name, entry]) => [
    name,
    await bundleWorker('wrangler.toml', entry),
  ]);
  const nodeBundle = resolve('node_modules/.worker/steered.cjs');
  await Promise.all([buildCommand(), bundleForNode(entries.steered, nodeBundle)]);
  project.provide('nodeBundle', nodeBundle);
  execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', '-p', 'src/client'], { stdio: 'inherit' });
  project.provide('bundles', Object.fromEntries(await Promise.all(bundles)));
}
