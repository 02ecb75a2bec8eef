// Runs before the npm scripts, on whatever Node the machine has, so that a fresh clone needs no other step.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';

const STAMP = 'node_modules/.installed';
const LOCK = '.installing';
const ABANDONED_AFTER_MS = 5 * 60_000;

const wanted = createHash('sha256').update(readFileSync('package-lock.json')).digest('hex');
const isInstalled = () => existsSync(STAMP) && readFileSync(STAMP, 'utf8') === wanted;
const unlock = () => rmSync(LOCK, { recursive: true, force: true });

/** Several starts side by side must not install over each other. */
function lock() {
  try {
    mkdirSync(LOCK);
    return true;
  } catch (error) {
    if (error.code !== 'EEXIST') throw error;
    const since = statSync(LOCK, { throwIfNoEntry: false })?.mtimeMs;
    if (since && Date.now() - since > ABANDONED_AFTER_MS) unlock();
    return false;
  }
}

function install() {
  process.on('exit', unlock).on('SIGINT', () => process.exit(130));
  console.log('Installing dependencies…');
  const command = existsSync('node_modules/.package-lock.json') ? 'install' : 'ci';
  const flags = ['--include=dev', '--no-audit', '--no-fund', '--loglevel=error'];
  const { status } = spawnSync(process.execPath, [process.env.npm_execpath, command, ...flags], { stdio: 'inherit' });
  if (status !== 0) process.exit(status ?? 1);
  writeFileSync(STAMP, wanted);
}

while (!isInstalled()) {
  if (lock()) install();
  else await sleep(500);
}
