// Runs before the npm scripts, on whatever Node the machine has, so that a fresh clone needs no other step.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';

const STAMP = 'node_modules/.installed';
const LOCK = '.installing';

const wanted = createHash('sha256').update(readFileSync('package-lock.json')).digest('hex');
const isInstalled = () => existsSync(STAMP) && readFileSync(STAMP, 'utf8') === wanted;
const unlock = () => rmSync(LOCK, { recursive: true, force: true });

function holderIsAlive() {
  try {
    return process.kill(Number(readFileSync(LOCK, 'utf8')), 0);
  } catch {
    return false;
  }
}

/** Several starts side by side must not install over each other. */
function lock() {
  try {
    writeFileSync(LOCK, String(process.pid), { flag: 'wx' });
    return true;
  } catch (error) {
    if (error.code !== 'EEXIST') throw error;
    if (!holderIsAlive()) unlock();
    return false;
  }
}

function install() {
  process.on('exit', unlock).on('SIGINT', () => process.exit(130));
  console.log('Installing dependencies…');
  const command = existsSync('node_modules/.package-lock.json') ? 'install' : 'ci';
  const flags = ['--include=dev', '--no-audit', '--no-fund', '--loglevel=error'];
  const [npm, ...before] = process.env.npm_execpath ? [process.execPath, process.env.npm_execpath] : ['npm'];
  const { status } = spawnSync(npm, [...before, command, ...flags], { stdio: 'inherit' });
  if (status !== 0) process.exit(status ?? 1);
  writeFileSync(STAMP, wanted);
}

for (let tries = 0; !isInstalled(); tries++) {
  if (tries === 2) console.log('Waiting for another install in this folder…');
  if (lock()) install();
  else await sleep(500);
}
