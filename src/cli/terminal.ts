import { createInterface } from 'node:readline';

/** Returns the answer in lower case, or an empty string if stdin is closed. */
export async function ask(question: string): Promise<string> {
  process.stderr.write(`${question} `);
  const lines = createInterface({ input: process.stdin });
  const { value = '' } = await lines[Symbol.asyncIterator]().next();
  lines.close();
  if (!process.stdin.isTTY) process.stderr.write('\n');
  return value.trim().toLowerCase();
}

export const pluralize = (count: number, noun: string): string =>
  `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;

/** Shows the progress of a long task. In a terminal it redraws one line. Otherwise it prints a line every few seconds. */
export function progressReporter(label: string): (status: string) => void {
  const { isTTY } = process.stderr;
  let lastShownAt = Date.now();
  return (status) => {
    if (Date.now() - lastShownAt < (isTTY ? 200 : 3000)) return;
    lastShownAt = Date.now();
    // The carriage return makes the next output overwrite this line.
    process.stderr.write(isTTY ? `\x1b[K${label}: ${status}\r` : `${label}: ${status}\n`);
  };
}

/** Like `console.log`, but first clears any progress line. */
export const printLine = (line: string): void => console.log(process.stdout.isTTY ? `\x1b[K${line}` : line);
