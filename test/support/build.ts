import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { build } from 'esbuild';
import { findSqld } from '../../scripts/sqld.ts';
import { bundleWorker } from '../../src/cli/wrangler.ts';
import { listen } from './http.ts';
import { bundleForNode } from './in-process/bundle.ts';

const ENTRIES = { deployed: 'src/index.ts', steered: 'test/support/workers/steered.ts' };

/** The command with its libraries, in a few files. Loading them one by one takes two seconds a run. */
const buildCommand = (outdir) =>
  build({
    entryPoints: ['src/cli/main.ts'],
    outdir,
    outExtension: { '.js': '.mjs' },
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    external: ['libsql', 'miniflare', 'wrangler'],
    banner: { js: "const require = process.getBuiltinModule('module').createRequire(import.meta.url);" },
  });

/** Wrangler takes seconds to bundle a Worker, so it does that only when the first test asks for `/<entry>`. */
function serveBundles() {
  const answers = {};
  const bundle = (name) =>
    bundleWorker('wrangler.toml', ENTRIES[name]).then(
      (body) => ({ status: 200, body }),
      ({ message }) => ({ status: 500, body: message }),
    );
  return listen(({ path }) => (answers[path] ??= bundle(path.slice(1))));
}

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
  // Runs can overlap, so each has a folder. The command finds the package's root two levels above itself.
  const folder = mkdtempSync(resolve('node_modules/.tests-'));
  project.provide('builds', folder);
  await Promise.all([buildCommand(folder), bundleForNode(ENTRIES.steered, join(folder, 'steered.cjs'))]);
  execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', '-p', 'src/client'], { stdio: 'inherit' });
  const { origin, close } = await serveBundles();
  project.provide('bundlesUrl', origin);
  return () => {
    close();
    rmSync(folder, { recursive: true, force: true });
  };
}
