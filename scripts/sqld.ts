import { type ChildProcessWithoutNullStreams, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, statfsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import Database from 'libsql';
import { freePort } from '../src/cli/local/port.ts';

/** The path of sqld, Turso's own server, if npm has a binary that runs on this machine. */
export function findSqld(): string | undefined {
  try {
    const binary = createRequire(import.meta.url).resolve(`@sqld/${process.platform}-${process.arch}/sqld`);
    return spawnSync(binary, ['--version']).status === 0 ? binary : undefined;
  } catch {
    return undefined;
  }
}

/** sqld syncs every commit to disk, so it is faster in memory. A container's /dev/shm can be too small. */
function fastestFolder(): string {
  try {
    const { bavail, bsize } = statfsSync('/dev/shm');
    return bavail * bsize > 2 ** 30 ? '/dev/shm' : tmpdir();
  } catch {
    return tmpdir();
  }
}

// The shell ends sqld and removes its data when its input closes. That also happens when the tests are killed.
// Without an interval, sqld checkpoints every 1,000 pages, which can stall overlapping writes for 5 or 10 seconds.
const RUN_UNTIL_INPUT_CLOSES = `
  "$1" --db-path "$2" --no-welcome --disable-metrics --checkpoint-interval-s 3600 --http-listen-addr "127.0.0.1:$3" &
  server=$!
  exec >/dev/null 2>&1
  read -r _
  kill -9 $server
  wait $server
  rm -rf "$2"
`;

interface Sqld {
  url: string;
  /** A second connection to its file, to look and edit. */
  database: Database.Database;
  close(): Promise<void>;
}

/** Starts sqld with an empty database. */
export async function startSqld(binary: string, parentFolder = fastestFolder(), triesLeft = 3): Promise<Sqld> {
  const port = await freePort('0');
  const folder = mkdtempSync(join(parentFolder, 'guestlist-sqld-'));
  // In a process group of its own, so that Ctrl-C does not end the shell before it has cleaned up.
  const shell = spawn('/bin/sh', ['-c', RUN_UNTIL_INPUT_CLOSES, 'sh', binary, folder, String(port)], {
    env: { PATH: process.env.PATH, NO_COLOR: '1' },
    detached: true,
  });
  const ended = once(shell, 'close');
  const stop = async () => {
    shell.stdin.end();
    await ended;
  };

  try {
    const url = await listeningAt(shell);
    // The database's file exists once a statement has run.
    const requests = [{ type: 'execute', stmt: { sql: 'select 1' } }, { type: 'close' }];
    await (await fetch(`${url}/v2/pipeline`, { method: 'POST', body: JSON.stringify({ requests }) })).json();
    const database = new Database(join(folder, 'dbs/default/data'));
    database.exec('pragma busy_timeout = 10000');
    database.defaultSafeIntegers(true);
    return {
      url,
      database,
      close() {
        database.close();
        return stop();
      },
    };
  } catch (error) {
    await stop();
    // Something else can take the port between our check and sqld's start.
    if (triesLeft && /address (already )?in use/i.test(String(error)))
      return startSqld(binary, parentFolder, triesLeft - 1);
    throw error;
  }
}

function listeningAt({ stdout, stderr }: ChildProcessWithoutNullStreams): Promise<string> {
  const { promise, resolve, reject } = Promise.withResolvers<string>();
  let errors = '';
  createInterface(stdout).on('line', (line) => {
    const [, host] = /listening for incoming user HTTP connection on (\S+)/.exec(line) ?? [];
    if (host) resolve(`http://${host}`);
  });
  stderr
    .on('data', (chunk) => {
      errors += chunk;
    })
    .on('end', () => reject(new Error(`sqld did not start: ${errors}`)));
  return promise;
}
