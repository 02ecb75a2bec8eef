// Reads CPU time from Linux's /proc.

import { readFileSync } from 'node:fs';

const children = (): string[] =>
  readFileSync(`/proc/${process.pid}/task/${process.pid}/children`, 'utf8').split(' ').filter(Boolean);

/** Runs `start`, and finds the process with this name that it started. */
export async function newChildProcess<Result>(
  name: string,
  start: () => Promise<Result>,
): Promise<{ result: Result; pid: string }> {
  const before = children();
  const result = await start();
  const pid = children().find(
    (each) => !before.includes(each) && readFileSync(`/proc/${each}/comm`, 'utf8').trim() === name,
  );
  if (!pid) throw new Error(`No ${name} process was started.`);
  return { result, pid };
}

/** The time that a process's main thread has run. */
export const cpuMsOf = (pid: string): number =>
  Number.parseInt(readFileSync(`/proc/${pid}/task/${pid}/schedstat`, 'utf8'), 10) / 1e6;
