import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { createRequire, enableCompileCache } from 'node:module';
import { dirname, join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { CliError } from './command.ts';
import { withTempDir } from './temp-dir.ts';

const WRANGLER_PATH = join(
  dirname(createRequire(import.meta.url).resolve('wrangler/package.json')),
  'wrangler-dist/cli.js',
);

// Wrangler is one huge file. The compile cache saves a second each time it is loaded, here or in a child process.
const NODE_COMPILE_CACHE = enableCompileCache().directory;

/** Runs wrangler. An `interactive` run inherits the terminal, so that wrangler can prompt the operator. */
export async function wrangler(args: string[], { interactive = false, env = {} } = {}) {
  // Hiding the banner also skips wrangler's update check, which waits on the npm registry.
  const quietEnv = { WRANGLER_SEND_METRICS: 'false', WRANGLER_HIDE_BANNER: 'true', WRANGLER_WRITE_LOGS: 'false' };
  const child = spawn(process.execPath, [WRANGLER_PATH, ...args], {
    env: { ...process.env, NODE_COMPILE_CACHE, ...quietEnv, ...env },
    stdio: interactive ? 'inherit' : ['ignore', 'pipe', 'pipe'],
  });
  const readAll = async (stream: typeof child.stdout): Promise<string> =>
    stream ? stripVTControlCharacters(Buffer.concat(await stream.toArray()).toString()).trim() : '';
  const [[code], output, errors] = await Promise.all([
    once(child, 'close'),
    readAll(child.stdout),
    readAll(child.stderr),
  ]);
  return { ok: code === 0, output, errors };
}

/** Builds the Worker exactly as `wrangler deploy` would upload it. `entry` overrides `main` in the config. */
export const bundleWorker = (configPath: string, entry?: string): Promise<string> =>
  withTempDir(async (outdir) => {
    const args = ['deploy', ...(entry ? [entry] : []), '--dry-run', '--config', configPath, '--outdir', outdir];
    const { ok, errors } = await wrangler(args);
    if (!ok) throw new CliError(`Failed to build the Worker.\n${errors}`);
    return readFileSync(join(outdir, readdirSync(outdir).find((file) => file.endsWith('.js')) ?? ''), 'utf8');
  });
