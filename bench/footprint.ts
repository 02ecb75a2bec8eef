import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { gzipSync } from 'node:zlib';
import { MAX_BULK_ROWS } from '../src/core/features/invites/bulk/list.ts';
import { cachedBundle, type Harness, send, tempDir } from './harness.ts';
import { startGuestlist } from './targets.ts';
import { elapsedMs, printTable } from './timing.ts';

const MB = 1_000_000;

/** Connects to the Worker's isolate, and returns a function that calls a DevTools protocol method. */
async function connectDevTools({ inspectorPort }: Harness) {
  const targets = (await send({ url: `http://127.0.0.1:${inspectorPort}/json` })).json();
  const socket = new WebSocket(targets[0].webSocketDebuggerUrl);
  await once(socket, 'open');
  const pending = new Map<number, (result: never) => void>();
  socket.onmessage = ({ data }) => {
    const { id, result } = JSON.parse(data);
    pending.get(id)?.(result as never);
  };
  return <Result>(method: string, params = {}): Promise<Result> =>
    new Promise((resolveCall) =>
      socket.send(JSON.stringify({ id: pending.set(pending.size, resolveCall).size - 1, method, params })),
    );
}

export async function worker(): Promise<void> {
  const size = async (config: string) => gzipSync(await cachedBundle(config)).length / 1024;
  const guestlist = await startGuestlist();
  const devTools = await connectDevTools(guestlist);
  const heap = async () => (await devTools<{ usedSize: number }>('Runtime.getHeapUsage')).usedSize / MB;
  const samples = [await heap()];
  guestlist.onRoundTrip = async () => samples.push(await heap());
  // The largest upload allowed, in both rows and bytes.
  const csv = Array.from({ length: MAX_BULK_ROWS }, (_, n) => `guest${n}@example.com,member,${'n'.repeat(178)}`).join(
    '\n',
  );
  const upload = guestlist.buildRequest('/invites/bulk', csv, guestlist.admin);
  let created = 0;
  const ms = await elapsedMs(async () => {
    created = (await send({ ...upload, headers: { ...upload.headers, 'content-type': 'text/csv' } })).json().invites
      .length;
  });
  samples.push(await heap());
  printTable(
    'The Worker',
    ['Measure', 'Result'],
    [
      ['Guestlist, minified and gzipped, KiB', (await size('wrangler.toml')).toFixed(1)],
      ['Better Auth, built the same way, KiB', (await size('bench/peer/wrangler.toml')).toFixed(1)],
      [
        `Peak heap during an upload of ${created} rows and ${(csv.length / 2 ** 20).toFixed(2)} MB, MB`,
        Math.max(...samples),
      ],
      ['That upload, seconds', ms / 1000],
    ],
  );
  await guestlist.stop();
}

/** Each command runs against the local database, so its memory includes libSQL's. */
export async function commands(): Promise<void> {
  const row = (n: number) =>
    `member${n},member${n}@example.com,${n ? `member${Math.floor((n - 1) / 3)}` : ''},2024-03-05,${10n ** 17n + BigInt(n)},ext-${n}`;
  const rows = Array.from({ length: 100_000 }, (_, n) => row(99_999 - n));
  writeFileSync(
    join(tempDir, 'members.csv'),
    ['name,email,invited by,joined,discord id,external id', ...rows].join('\n'),
  );
  const printPeakMemory = "data:text/javascript,process.on('exit', () => console.log(process.resourceUsage().maxRSS))";
  const lines: unknown[][] = [];
  for (const [command, file, DATA_DIR] of [
    ['import', 'members.csv', 'from'],
    ['backup', 'b', 'from'],
    ['restore', 'b', 'to'],
  ] as const) {
    let output: string[] = [];
    const ms = await elapsedMs(() => {
      const args = ['--import', printPeakMemory, resolve('dist/cli/main.js'), command, file];
      // A process inherits its parent's peak memory, so a small shell stands between the two.
      output = execFileSync('/bin/sh', ['-c', '"$@"; exit', 'sh', process.execPath, ...args], {
        cwd: tempDir,
        env: { DATA_DIR },
        stdio: 'pipe',
      })
        .toString()
        .trim()
        .split('\n');
    });
    lines.push([
      command,
      /[\d,]+ (member|row)s/.exec(output.join('\n'))?.[0],
      ms / 1000,
      (Number(output.at(-1)) * 1024) / MB,
    ]);
  }
  printTable('Commands, with 100,000 members', ['Command', 'Processed', 'Seconds', 'Peak memory, MB'], lines);
}
