import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { Worker } from 'node:worker_threads';
import { isArgon2Hash } from '../../passwords/foreign-formats.ts';
import type { HashTask } from '../../passwords/task.ts';

/** How many passwords may wait for a thread. Argon2 checks are counted apart, so that they can't crowd out the rest. */
export const MAX_BACKLOG = 64;

const RETRY_AFTER_SECONDS = 5;

/** Hashes passwords on one thread for each core. A thread starts when it is first needed. */
export async function createPasswordPool(
  size = availableParallelism(),
): Promise<(task: HashTask) => Promise<Response>> {
  const { THREAD_URL } = await import('./hash-thread.ts');
  const idle: Worker[] = [];
  const waiting: { isArgon2: boolean; start(): void }[] = [];
  let [running, argon2IsRunning] = [0, false];

  /** Argon2 takes 64 MB, so only one runs at a time. */
  function startNext(): void {
    while (running < size) {
      const index = waiting.findIndex(({ isArgon2 }) => !(isArgon2 && argon2IsRunning));
      const [next] = index < 0 ? [] : waiting.splice(index, 1);
      if (!next) return;
      running++;
      argon2IsRunning ||= next.isArgon2;
      next.start();
    }
  }

  return async (task) => {
    const isArgon2 = task.kind === 'verify' && isArgon2Hash(task.hash);
    if (waiting.filter((each) => each.isArgon2 === isArgon2).length >= MAX_BACKLOG)
      return new Response(null, { status: 503, headers: { 'retry-after': String(RETRY_AFTER_SECONDS) } });

    await new Promise<void>((start) => {
      waiting.push({ isArgon2, start });
      startNext();
    });
    try {
      const thread = idle.pop() ?? new Worker(fileURLToPath(THREAD_URL));
      thread.postMessage(task);
      // If the thread fails, this throws, and the thread is not used again.
      const [result] = await once(thread, 'message');
      idle.push(thread);
      return Response.json(result);
    } finally {
      running--;
      if (isArgon2) argon2IsRunning = false;
      startNext();
    }
  };
}
