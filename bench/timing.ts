import { type Harness, type Operation, send } from './harness.ts';

export const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1] ?? Number.NaN;

export const geometricMean = (values: number[]): number =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

export async function elapsedMs(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

export type Candidate = [harness: Harness, operation: Operation | undefined];

/** Times the candidates in turn in each round, so that a slow period on the machine affects them all equally. */
export async function timeInterleaved(candidates: Candidate[], { rounds = 41, warmUp = 60, delayMs = 0 } = {}) {
  const results = candidates.map(() => ({
    times: [] as number[],
    roundTrips: [] as number[],
    cpu: [] as number[],
    bytes: [] as number[],
  }));
  for (let round = -warmUp; round < rounds; round++) {
    for (const [index, [harness, operation]] of candidates.entries()) {
      const request = await (operation as Operation)();
      Object.assign(harness, { delayMs: round < 0 ? 0 : delayMs, roundTrips: 0, bytesSent: 0 });
      const cpuBefore = harness.cpuMs();
      const ms = await elapsedMs(typeof request === 'function' ? request : () => send(request));
      harness.delayMs = 0;
      if (round < 0) continue;
      results[index]?.times.push(ms);
      results[index]?.cpu.push(harness.cpuMs() - cpuBefore);
      results[index]?.bytes.push(harness.bytesSent);
      results[index]?.roundTrips.push(harness.roundTrips);
    }
  }
  return results.map(({ times, roundTrips, cpu, bytes }) => ({
    ms: median(times),
    roundTrips: median(roundTrips),
    cpuMs: median(cpu),
    bytesSent: median(bytes),
  }));
}

const formatCell = (value: unknown): string =>
  typeof value === 'number'
    ? value.toLocaleString('en', { maximumFractionDigits: value < 100 ? 1 : 0 })
    : String(value);

export const formatRatio = (ratio: number): string => `${ratio.toFixed(2)}×`;

/** Prints a table in Markdown. */
export function printTable(title: string, headers: string[], rows: unknown[][]): void {
  const lines = [headers, headers.map(() => '---'), ...rows].map((row) => `| ${row.map(formatCell).join(' | ')} |`);
  console.log(`\n## ${title}\n\n${lines.join('\n')}`);
}
