import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { createRequire, enableCompileCache } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { Problem } from './command.ts';

const WRANGLER = join(dirname(createRequire(import.meta.url).resolve('wrangler/package.json')), 'wrangler-dist/cli.js');

// Wrangler is one huge file. Keeping it compiled takes a second off each load, here and in a child.
const NODE_COMPILE_CACHE = enableCompileCache().directory;

/** Runs wrangler. A `shown` run has the terminal, where it can ask its own questions. */
export async function wrangler(args: string[], { shown = false, env = {} } = {}) {
  // With no banner, wrangler does not wait for the registry to say whether there is a newer one.
  const quiet = { WRANGLER_SEND_METRICS: 'false', WRANGLER_HIDE_BANNER: 'true', WRANGLER_WRITE_LOGS: 'false' };
  const child = spawn(process.execPath, [WRANGLER, ...args], {
    env: { ...process.env, NODE_COMPILE_CACHE, ...quiet, ...env },
    stdio: shown ? 'inherit' : ['ignore', 'pipe', 'pipe'],
  });
  const textOf = async (stream: typeof child.stdout): Promise<string> =>
    stream ? stripVTControlCharacters(Buffer.concat(await stream.toArray()).toString()).trim() : '';
  const [[code], output, errors] = await Promise.all([
    once(child, 'close'),
    textOf(child.stdout),
    textOf(child.stderr),
  ]);
  return { ok: code === 0, output, errors };
}

export async function inScratchFolder<T>(work: (folder: string) => Promise<T>): Promise<T> {
  const folder = mkdtempSync(join(tmpdir(), 'guestlist-'));
  const remove = (): void => rmSync(folder, { recursive: true, force: true });
  process.once('exit', remove);
  return work(folder).finally(() => {
    process.off('exit', remove);
    remove();
  });
}

/** The Worker's code exactly as `wrangler deploy` would upload it. `entry` replaces the configured one. */
export const bundleWorker = (configPath: string, entry?: string): Promise<string> =>
  inScratchFolder(async (outdir) => {
    const args = ['deploy', ...(entry ? [entry] : []), '--dry-run', '--config', configPath, '--outdir', outdir];
    const { ok, errors } = await wrangler(args);
    if (!ok) throw new Problem(`The Worker could not be built.\n${errors}`);
    return readFileSync(join(outdir, readdirSync(outdir).find((file) => file.endsWith('.js')) ?? ''), 'utf8');
  });
