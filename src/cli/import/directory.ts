import type { Context } from '../../core/context.ts';
import { findUsersByReference } from '../../core/imports/members.ts';
import { addressIn } from '../../csv/table.ts';
import { batchesOf } from './batches.ts';
import { allowedName, type Entry, wasRenamed } from './read.ts';

export type Someone = Pick<Entry, 'id' | 'role' | 'email'> & Partial<Entry>;

/** Whom a cell names, or why that is not known. */
export type Directory = (cell: string) => Someone | string;

const keyOf = (cell: string): string => addressIn(cell).replace(/^@/, '');

/** Looks for each of these cells among the file's rows and among the accounts. It must fit one person in all. */
export async function makeDirectory(ctx: Context, members: Entry[], cells: (string | undefined)[]): Promise<Directory> {
  const keys = [...new Set(cells.flatMap((cell) => (cell ? keyOf(cell) : [])))];
  const fits = new Map<string, Someone[]>(keys.map((key) => [key.toLowerCase(), []]));
  // Where the file numbers its rows, a short number means a row, and not someone else's external id.
  const hasIds = members.some(({ own_id }) => own_id);
  const isRowId = (key: string): boolean => hasIds && /^\d{1,14}$/.test(key);
  for (const entry of members) {
    const { given, email, name, external_id, discord_id, own_id } = entry;
    const names = [
      given,
      email,
      name,
      wasRenamed(entry) ? allowedName(given, email) : undefined,
      external_id,
      discord_id,
    ];
    for (const key of new Set([own_id, ...names.filter((each) => each && !isRowId(each))]))
      if (key) fits.get(key.toLowerCase())?.push(entry);
  }
  for (const batch of batchesOf(keys.filter((key) => !isRowId(key)))) {
    for (const [index, { found }] of (await findUsersByReference(ctx, batch)).entries())
      fits.get(batch[index]?.toLowerCase() ?? '')?.push(...found);
  }
  return (cell) => {
    const found = fits.get(keyOf(cell).toLowerCase()) ?? [];
    const one = found.find(({ fault }) => !fault) ?? found[0];
    if (!one) return `its inviter ${JSON.stringify(cell)} is unknown`;
    const isOnePerson = found.every((each) => each === one || (each.email && each.email === one.email));
    return isOnePerson ? one : `its inviter ${JSON.stringify(cell)} fits several people. Name them by address`;
  };
}
