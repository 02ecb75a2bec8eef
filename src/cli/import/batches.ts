import { chunks } from '../../chunks.ts';
import { progressReporter } from '../terminal.ts';

export const batchesOf = <T>(items: T[]): T[][] => chunks(items, 500);

export async function inBatches<T>(label: string, items: T[], work: (batch: T[]) => Promise<unknown>): Promise<void> {
  const showProgress = progressReporter(label);
  let done = 0;
  for (const batch of batchesOf(items)) {
    await work(batch);
    done += batch.length;
    showProgress(`${done} of ${items.length}`);
  }
}
