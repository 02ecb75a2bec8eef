import { type Operation, type Stage, send } from './stage.ts';

export const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1] ?? Number.NaN;

export const geometricMean = (values: number[]): number =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

export async function msOf(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

export type Entrant = [stage: Stage, operation: Operation | undefined];

/** Times the entrants in turn, round after round, so that a slow moment of the machine falls on all alike. */
export async function race(entrants: Entrant[], { rounds = 41, warmUp = 60, delayMs = 0 } = {}) {
  const results = entrants.map(() => ({ times: [] as number[], trips: [] as number[] }));
  for (let round = -warmUp; round < rounds; round++) {
    for (const [index, [stage, operation]] of entrants.entries()) {
      const request = await (operation as Operation)();
      Object.assign(stage, { delayMs: round < 0 ? 0 : delayMs, trips: 0 });
      const ms = await msOf(typeof request === 'function' ? request : () => send(request));
      stage.delayMs = 0;
      if (round < 0) continue;
      results[index]?.times.push(ms);
      results[index]?.trips.push(stage.trips);
    }
  }
  return results.map(({ times, trips }) => ({ ms: median(times), trips: median(trips) }));
}

const cell = (value: unknown): string =>
  typeof value === 'number'
    ? value.toLocaleString('en', { maximumFractionDigits: value < 100 ? 1 : 0 })
    : String(value);

export const times = (ratio: number): string => `${ratio.toFixed(2)}×`;

/** Prints a table in Markdown. */
export function table(title: string, heads: string[], rows: unknown[][]): void {
  const lines = [heads, heads.map(() => '---'), ...rows].map((row) => `| ${row.map(cell).join(' | ')} |`);
  console.log(`\n## ${title}\n\n${lines.join('\n')}`);
}
