import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { gzipSync } from 'node:zlib';
import { MAX_BULK_ROWS } from '../src/core/invites/bulk/list.ts';
import { startGuestlist } from './sides.ts';
import { bundleOf, type Stage, scratch, send } from './stage.ts';
import { msOf, table } from './timing.ts';

const MB = 1_000_000;

/** Asks the Worker's isolate a question of the DevTools protocol. */
async function inspector({ inspectorPort }: Stage) {
  const targets = (await send({ url: `http://127.0.0.1:${inspectorPort}/json` })).json();
  const socket = new WebSocket(targets[0].webSocketDebuggerUrl);
  await once(socket, 'open');
  const waiting = new Map<number, (result: never) => void>();
  socket.onmessage = ({ data }) => {
    const { id, result } = JSON.parse(data);
    waiting.get(id)?.(result as never);
  };
  return <Result>(method: string, params = {}): Promise<Result> =>
    new Promise((answer) =>
      socket.send(JSON.stringify({ id: waiting.set(waiting.size, answer).size - 1, method, params })),
    );
}

export async function worker(): Promise<void> {
  const size = async (config: string) => gzipSync(await bundleOf(config)).length / 1024;
  const ours = await startGuestlist();
  const ask = await inspector(ours);
  const heap = async () => (await ask<{ usedSize: number }>('Runtime.getHeapUsage')).usedSize / MB;
  const samples = [await heap()];
  ours.onTrip = async () => samples.push(await heap());
  // As many rows and as many bytes as an upload may have.
  const csv = Array.from({ length: MAX_BULK_ROWS }, (_, n) => `guest${n}@example.com,member,${'n'.repeat(178)}`).join(
    '\n',
  );
  const upload = ours.ask('/invites/bulk', csv, ours.admin);
  let made = 0;
  const ms = await msOf(async () => {
    made = (await send({ ...upload, headers: { ...upload.headers, 'content-type': 'text/csv' } })).json().invites
      .length;
  });
  samples.push(await heap());
  table(
    'The Worker',
    ['Measure', 'Result'],
    [
      ['Guestlist, minified and gzipped, KiB', (await size('wrangler.toml')).toFixed(1)],
      ['The peer, built alike, KiB', (await size('bench/peer/wrangler.toml')).toFixed(1)],
      [
        `The most heap in use during an upload of ${made} rows and ${(csv.length / 2 ** 20).toFixed(2)} MB, MB`,
        Math.max(...samples),
      ],
      ['That upload, seconds', ms / 1000],
    ],
  );
  await ours.stop();
}

/** Each command runs against the local database, so its memory includes the engine's. */
export async function commands(): Promise<void> {
  const row = (n: number) =>
    `member${n},member${n}@example.com,${n ? `member${Math.floor((n - 1) / 3)}` : ''},2024-03-05,${10n ** 17n + BigInt(n)},ext-${n}`;
  const rows = Array.from({ length: 100_000 }, (_, n) => row(99_999 - n));
  writeFileSync(
    join(scratch, 'members.csv'),
    ['name,email,invited by,joined,discord id,external id', ...rows].join('\n'),
  );
  const tellPeak = "data:text/javascript,process.on('exit', () => console.log(process.resourceUsage().maxRSS))";
  const lines: unknown[][] = [];
  for (const [command, file, DATA_DIR] of [
    ['import', 'members.csv', 'from'],
    ['backup', 'b', 'from'],
    ['restore', 'b', 'to'],
  ] as const) {
    let output: string[] = [];
    const ms = await msOf(() => {
      const args = ['--import', tellPeak, resolve('dist/cli/main.js'), command, file];
      output = execFileSync(process.execPath, args, { cwd: scratch, env: { DATA_DIR }, stdio: 'pipe' })
        .toString()
        .trim()
        .split('\n');
    });
    lines.push([
      command,
      /[\d,]+ (member|row)s/.exec(output[0] ?? '')?.[0],
      ms / 1000,
      (Number(output.at(-1)) * 1024) / MB,
    ]);
  }
  table('Commands, with 100,000 members', ['Command', 'Handled', 'Seconds', 'Peak memory, MB'], lines);
}
