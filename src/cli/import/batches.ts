import { progress } from '../terminal.ts';

export function* batchesOf<T>(items: T[], size = 500): Generator<T[]> {
  for (let start = 0; start < items.length; start += size) yield items.slice(start, start + size);
}

export async function inBatches<T>(label: string, items: T[], work: (batch: T[]) => Promise<unknown>): Promise<void> {
  const tell = progress(label);
  let done = 0;
  for (const batch of batchesOf(items)) {
    await work(batch);
    done += batch.length;
    tell(`${done} of ${items.length}`);
  }
}
