// A backup is gzipped JSON lines: a header, then pages of rows, then a footer with the total number of rows.

import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import * as z from 'zod';
import { MIGRATIONS } from '../../db/migrations.ts';
import { CliError } from '../command.ts';

export const FORMAT = 'guestlist-backup';
export const VERSION = 1;

const identifier = z.string().regex(/^\w+$/);

const headerShape = z.object({
  format: z.literal(FORMAT),
  version: z.number(),
  created_at: z.string(),
  /** A fingerprint of the site's SECRET_KEY, if it was known. A restore uses it to warn about a different key. */
  key_mark: z.number().optional(),
  migrations: z.array(z.object({ name: identifier, applied_at: z.number() })),
  tables: z.record(identifier, z.array(identifier)),
});
export type BackupHeader = z.output<typeof headerShape>;

const pageShape = z.object({ table: identifier, rows: z.array(z.array(z.union([z.string(), z.number(), z.null()]))) });

/** `rows` is the JSON text that the database returned. */
export const pageLine = (table: string, rows: string): string => `{"table":"${table}","rows":${rows}}\n`;

export async function* readLines(file: string): AsyncGenerator<string> {
  let partialLine = '';
  for await (const chunk of pipeline(createReadStream(file), createGunzip(), () => {}).setEncoding('utf8')) {
    const [head, ...lines] = chunk.split('\n');
    partialLine += head;
    for (const line of lines) {
      yield partialLine;
      partialLine = line;
    }
  }
}

export interface BackupSummary {
  header: BackupHeader;
  pages: number;
  rows: number;
  digest: string;
}

/** Reads the whole file, so that corruption is found before anything is written to the database. */
export async function validateBackup(file: string): Promise<BackupSummary> {
  const hash = createHash('sha256');
  let [header, footer]: [BackupHeader | undefined, { rows?: number } | undefined] = [undefined, undefined];
  let [pages, rows] = [0, 0];
  try {
    for await (const line of readLines(file)) {
      const parsed = JSON.parse(line);
      hash.update(line);
      if (footer) throw new Error('Unexpected data after the footer');
      if (parsed.format === FORMAT && parsed.version > VERSION) throw newerVersionError(file);
      if (!header) header = headerShape.parse(parsed);
      else if (parsed.end) footer = parsed.end;
      else {
        const page = pageShape.parse(parsed);
        const columnCount = header.tables[page.table]?.length;
        if (page.rows.some((row) => row.length !== columnCount))
          throw new Error('A row has the wrong number of columns');
        [pages, rows] = [pages + 1, rows + page.rows.length];
      }
    }
  } catch (error) {
    if (error instanceof CliError || 'syscall' in (error as Error)) throw Object.assign(error as Error, { path: file });
    footer = undefined;
  }
  if (!header || footer?.rows !== rows)
    throw new CliError(`${file} is corrupt or is not a Guestlist backup. Nothing was restored.`);
  if (header.migrations.some((each) => !MIGRATIONS.includes(each.name))) throw newerVersionError(file);
  return { header, pages, rows, digest: hash.digest('hex') };
}

const newerVersionError = (file: string): CliError =>
  new CliError(`${file} is from a newer version of Guestlist. Upgrade Guestlist to restore it.`);

export async function looksLikeBackup(file: string): Promise<boolean> {
  const lines = readLines(file);
  const { value = '' } = await lines.next().catch(() => ({ value: '' }));
  await lines.return(undefined);
  return value.includes(FORMAT);
}
