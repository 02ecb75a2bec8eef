import { execFile } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { promisify, stripVTControlCharacters } from 'node:util';
import { Problem } from '../command.ts';

export const WRANGLER = join(
  dirname(createRequire(import.meta.url).resolve('wrangler/package.json')),
  'wrangler-dist/cli.js',
);

/** The Worker's code exactly as `wrangler deploy` would upload it. `entry` replaces the configured one. */
export async function bundleWorker(configPath: string, entry?: string): Promise<string> {
  const outdir = mkdtempSync(join(tmpdir(), 'guestlist-'));
  try {
    const args = [
      WRANGLER,
      'deploy',
      ...(entry ? [entry] : []),
      '--dry-run',
      '--config',
      configPath,
      '--outdir',
      outdir,
    ];
    // With no banner, wrangler does not wait for the registry to say whether there is a newer one.
    const env = {
      ...process.env,
      WRANGLER_SEND_METRICS: 'false',
      WRANGLER_HIDE_BANNER: 'true',
      WRANGLER_WRITE_LOGS: 'false',
    };
    await promisify(execFile)(process.execPath, args, { env }).catch(({ stderr }) => {
      throw new Problem(`The Worker could not be built.\n${stripVTControlCharacters(stderr).trim()}`);
    });
    return readFileSync(join(outdir, readdirSync(outdir).find((file) => file.endsWith('.js')) ?? ''), 'utf8');
  } finally {
    rmSync(outdir, { recursive: true, force: true });
  }
}
