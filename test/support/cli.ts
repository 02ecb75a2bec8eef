import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { expect, inject, onTestFinished } from 'vitest';

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'guestlist-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true, maxRetries: 3 }));
  return folder;
}

/** A project with an entry file of its own. `code` can call `createGuestlist`, and makes the default export. */
export function projectWithEntryFile(code) {
  const [folder, library] = [scratchFolder(), JSON.stringify(resolve('src/exports.ts'))];
  writeFileSync(
    join(folder, 'wrangler.toml'),
    readFileSync('wrangler.toml', 'utf8').replace('src/index.ts', 'index.ts'),
  );
  writeFileSync(
    join(folder, 'index.ts'),
    `import { createGuestlist } from ${library};
    export { PasswordHasher, Scheduler } from ${library};
    ${code}`,
  );
  return folder;
}

// The command runs over a hundred times, and need not be compiled for each.
const NODE_COMPILE_CACHE = join(inject('builds'), 'compiled');

/** Starts the CLI in a folder, in its own process group, with only the settings in `env`. */
export const launch = (cwd, args, env) =>
  startProgram([process.execPath, join(inject('builds'), 'main.mjs'), ...args], cwd, {
    NODE_COMPILE_CACHE,
    ...env,
  });

/** Runs any program, and stops it when the test finishes. */
export function startProgram([program, ...args], cwd, env = {}) {
  const child = spawn(program, args, {
    cwd,
    env: { PATH: process.env.PATH, HOME: cwd, ...env },
    detached: true,
  });
  const run = {
    output: '',
    child,
    ended: once(child, 'close'),
    signalGroup: (signal) => process.kill(-child.pid, signal),
  };
  for (const stream of [child.stdout, child.stderr]) {
    stream.on('data', (chunk) => {
      run.output += chunk;
    });
  }
  onTestFinished(async () => {
    if (child.exitCode === null && child.signalCode === null) run.signalGroup('SIGINT');
    await run.ended;
  });
  return run;
}

/** Runs the CLI and waits for it to exit. */
export async function guestlist(cwd, args, env, stdin = '') {
  const run = launch(cwd, args, env);
  run.child.stdin.end(stdin);
  const [exitCode] = await run.ended;
  return { exitCode, output: run.output.trim() };
}

export async function startLocally(cwd, env) {
  const run = launch(cwd, ['start'], { PORT: '0', ...env });
  await expect.poll(() => run.output, { timeout: 45_000 }).toContain('Ctrl-C');
  return Object.assign(run, {
    origin: /running at (\S+)/.exec(run.output)[1],
    setupToken: /setup\?token=(\S+)/.exec(run.output)?.[1],
  });
}

export async function startExample(file, env) {
  const run = startProgram([process.execPath, resolve('examples', file)], '.', env);
  await expect.poll(() => run.output).toContain(' is at http');
}
