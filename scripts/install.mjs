// Installs dependencies before each npm script, so that a fresh clone needs no other step. It is plain JavaScript
// because it runs with the machine's own Node version.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';

const INSTALLED_HASH_FILE = 'node_modules/.installed';
const LOCK_FILE = '.installing';

const lockfileHash = createHash('sha256').update(readFileSync('package-lock.json')).digest('hex');
const isInstalled = () => existsSync(INSTALLED_HASH_FILE) && readFileSync(INSTALLED_HASH_FILE, 'utf8') === lockfileHash;
const unlock = () => rmSync(LOCK_FILE, { recursive: true, force: true });

function lockOwnerIsRunning() {
  try {
    return process.kill(Number(readFileSync(LOCK_FILE, 'utf8')), 0);
  } catch {
    return false;
  }
}

/** The lock stops npm scripts that start at the same time from installing over each other. */
function tryLock() {
  try {
    writeFileSync(LOCK_FILE, String(process.pid), { flag: 'wx' });
    return true;
  } catch (error) {
    if (error.code !== 'EEXIST') throw error;
    if (!lockOwnerIsRunning()) unlock();
    return false;
  }
}

function install() {
  process.on('exit', unlock).on('SIGINT', () => process.exit(130));
  console.log('Installing dependencies…');
  const command = existsSync('node_modules/.package-lock.json') ? 'install' : 'ci';
  const flags = ['--include=dev', '--no-audit', '--no-fund', '--loglevel=error'];
  const [npm, ...npmArgs] = process.env.npm_execpath ? [process.execPath, process.env.npm_execpath] : ['npm'];
  const { status } = spawnSync(npm, [...npmArgs, command, ...flags], { stdio: 'inherit' });
  if (status !== 0) process.exit(status ?? 1);
  writeFileSync(INSTALLED_HASH_FILE, lockfileHash);
}

for (let tries = 0; !isInstalled(); tries++) {
  if (tries === 2) console.log('Waiting for another install in this folder…');
  if (tryLock()) install();
  else await sleep(500);
}
