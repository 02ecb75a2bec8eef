import { createInterface } from 'node:readline';

/** The operator's answer in lower case, or nothing if there is nobody to ask. */
export async function ask(question: string): Promise<string> {
  process.stderr.write(`${question} `);
  const lines = createInterface({ input: process.stdin });
  const { value = '' } = await lines[Symbol.asyncIterator]().next();
  lines.close();
  if (!process.stdin.isTTY) process.stderr.write('\n');
  return value.trim().toLowerCase();
}

export const counted = (n: number, thing: string): string => `${n.toLocaleString('en')} ${thing}${n === 1 ? '' : 's'}`;

/** Tells of long work: on one line in a terminal, and now and then in a log. */
export function progress(label: string): (state: string) => void {
  const { isTTY } = process.stderr;
  let last = Date.now();
  return (state) => {
    if (Date.now() - last < (isTTY ? 200 : 3000)) return;
    last = Date.now();
    // The cursor goes back to the start, so that the next line takes this one's place.
    process.stderr.write(isTTY ? `\x1b[K${label}: ${state}\r` : `${label}: ${state}\n`);
  };
}

export const say = (line: string): void => console.log(process.stdout.isTTY ? `\x1b[K${line}` : line);
