// What a new isolate costs in CPU: to start, and to answer its first request.

import { sleep } from '../src/sleep.ts';
import { withBoth } from './comparison.ts';
import { cachedBundle, type Harness, type Operation, type RequestSpec, send, startWorker } from './harness.ts';
import { formatRatio, median, printTable } from './timing.ts';

const ROUNDS = 9;

const EMPTY_WORKER = `export class Scheduler {}; export class PasswordHasher {};
export default { fetch: () => new Response(), queue() {} };`;

async function measure(harness: Harness, script: string, operation: Operation | undefined) {
  const { url, headers, body } = (await (operation as Operation)()) as RequestSpec;
  const worker = await startWorker(harness.configPath, script, harness.vars);
  // The runtime finishes starting a moment after it says that it is ready.
  await sleep(100);
  const startUp = worker.cpuMs();
  await send({ url: url.replace(harness.origin, worker.origin), headers: { ...headers, origin: worker.origin }, body });
  const first = worker.cpuMs() - startUp;
  await worker.miniflare.dispose();
  return { startUp, first };
}

export const cold = (): Promise<void> =>
  withBoth(async (guestlist, betterAuth) => {
    const [ours, theirs] = [await cachedBundle(guestlist.configPath), await cachedBundle(betterAuth.configPath)];
    const names = ['who am I', 'create'];
    const loginPage: Operation = async () => ({ url: `${guestlist.origin}/login` });
    const candidates: Parameters<typeof measure>[] = [
      [guestlist, EMPTY_WORKER, loginPage],
      [betterAuth, EMPTY_WORKER, betterAuth.operations.baseline],
      [betterAuth, theirs, betterAuth.operations.baseline],
      [guestlist, ours, loginPage],
      ...names.flatMap((name): Parameters<typeof measure>[] => [
        [guestlist, ours, guestlist.operations[name]],
        [betterAuth, theirs, betterAuth.operations[name]],
      ]),
    ];
    const samples = candidates.map((): { startUp: number; first: number }[] => []);
    for (let round = 0; round < ROUNDS; round++)
      for (const [index, candidate] of candidates.entries()) samples[index]?.push(await measure(...candidate));

    const medianOf = (index: number, part: 'startUp' | 'first') =>
      median(samples[index]?.map((each) => each[part]) ?? []);
    const labels = [
      'Baseline',
      'Guestlist: the login page',
      ...names.flatMap((name) => [`Guestlist: ${name}`, `Better Auth: ${name}`]),
    ];
    const lines = labels.map((label, row) => {
      const emptyIndex = label.startsWith('Guestlist') ? 0 : 1;
      const [startUp, first] = [
        medianOf(row + 2, 'startUp') - medianOf(emptyIndex, 'startUp'),
        medianOf(row + 2, 'first'),
      ];
      return [label, startUp, first, formatRatio(first / medianOf(2, 'first')), startUp + first];
    });
    printTable(
      'A new isolate, in CPU',
      ['Request', 'Start-up, ms', 'First request, ms', 'Relative to baseline', 'Together, ms'],
      lines,
    );
  });
