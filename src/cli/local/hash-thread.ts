// One thread of the password pool. The pool imports this file only to learn where the build has put it.

import { setPriority } from 'node:os';
import { parentPort } from 'node:worker_threads';
import { hashPassword, SCRYPT_COST } from '../../passwords/scrypt.ts';
import type { HashTask } from '../../passwords/task.ts';
import { verifyAnyHash } from '../../passwords/verify.ts';

export const THREAD_URL = import.meta.url;

const perform = async (task: HashTask): Promise<string | boolean> =>
  task.kind === 'hash'
    ? hashPassword(task.password, SCRYPT_COST, task.replaces)
    : verifyAnyHash(task.password, task.hash, SCRYPT_COST);

if (parentPort) {
  // Requests come first when every core is busy. Only Linux sets the priority of one thread, and not the process.
  if (process.platform === 'linux') setPriority(19);
  parentPort.on('message', async (task: HashTask) => parentPort?.postMessage(await perform(task)));
}
