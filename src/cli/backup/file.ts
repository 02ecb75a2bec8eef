// A backup is gzipped JSON lines: a header, pages of rows, and an end that counts them.

import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import * as z from 'zod';
import { MIGRATIONS } from '../../db/migrations.ts';
import { CliError } from '../command.ts';

export const FORMAT = 'guestlist-backup';
export const VERSION = 1;

const name = z.string().regex(/^\w+$/);

const headerShape = z.object({
  format: z.literal(FORMAT),
  version: z.number(),
  created_at: z.string(),
  /** Which SECRET_KEY signed the links, if that was known. */
  key_mark: z.number().optional(),
  migrations: z.array(z.object({ name, applied_at: z.number() })),
  tables: z.record(name, z.array(name)),
});
export type Header = z.output<typeof headerShape>;

const pageShape = z.object({ table: name, rows: z.array(z.array(z.union([z.string(), z.number(), z.null()]))) });

/** `rows` is JSON already, as the database wrote it. */
export const pageLine = (table: string, rows: string): string => `{"table":"${table}","rows":${rows}}\n`;

export async function* linesOf(file: string): AsyncGenerator<string> {
  let rest = '';
  for await (const chunk of pipeline(createReadStream(file), createGunzip(), () => {}).setEncoding('utf8')) {
    const [head, ...lines] = chunk.split('\n');
    rest += head;
    for (const line of lines) {
      yield rest;
      rest = line;
    }
  }
}

export interface Inspected {
  header: Header;
  pages: number;
  rows: number;
  digest: string;
}

/** Reads a backup to its end, so that a damaged one is known before anything is stored. */
export async function inspect(file: string): Promise<Inspected> {
  const hash = createHash('sha256');
  let [header, end]: [Header | undefined, { rows?: number } | undefined] = [undefined, undefined];
  let [pages, rows] = [0, 0];
  try {
    for await (const line of linesOf(file)) {
      const parsed = JSON.parse(line);
      hash.update(line);
      if (end) throw new Error('There is more after the end');
      if (parsed.format === FORMAT && parsed.version > VERSION) throw newerThanCode(file);
      if (!header) header = headerShape.parse(parsed);
      else if (parsed.end) end = parsed.end;
      else {
        const page = pageShape.parse(parsed);
        const width = header.tables[page.table]?.length;
        if (page.rows.some((row) => row.length !== width)) throw new Error('A row does not fit its table');
        [pages, rows] = [pages + 1, rows + page.rows.length];
      }
    }
  } catch (error) {
    if (error instanceof CliError || 'syscall' in (error as Error)) throw Object.assign(error as Error, { path: file });
    end = undefined;
  }
  if (!header || end?.rows !== rows)
    throw new CliError(`${file} is damaged, or is no Guestlist backup. Nothing was restored.`);
  if (header.migrations.some((each) => !MIGRATIONS.includes(each.name))) throw newerThanCode(file);
  return { header, pages, rows, digest: hash.digest('hex') };
}

const newerThanCode = (file: string): CliError => new CliError(`${file} is newer than this code. Upgrade Guestlist.`);

export async function looksLikeBackup(file: string): Promise<boolean> {
  const lines = linesOf(file);
  const { value = '' } = await lines.next().catch(() => ({ value: '' }));
  await lines.return(undefined);
  return value.includes(FORMAT);
}
