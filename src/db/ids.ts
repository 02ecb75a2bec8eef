import { type SQL, sql } from 'drizzle-orm';
import type { SQLiteTable } from 'drizzle-orm/sqlite-core';

// With this epoch every id has 19 digits until 2084, so ids sort as text in the order of their making.
const EPOCH = Date.UTC(2015, 0, 1);

export const isId = (text: string): boolean => /^\d{19}$/.test(text);

/** The lowest id of a moment. */
export const idAt = (ms: number): string =>
  (BigInt(Math.max(0, Math.floor(ms) - EPOCH)) << 22n).toString().padStart(19, '0');

/** Makes rising snowflakes. Isolates share no counter, so the low bits start at random. `reserve` skips that many after it. */
export function idMaker(now: () => number, random: (bytes: number) => Uint8Array): (reserve?: number) => string {
  let last = 0n;
  return (reserve = 0) => {
    const thisMoment = BigInt(idAt(now()));
    const noise = () => BigInt(random(3).reduce((sum, byte) => sum * 256 + byte) >> 2);
    const id = last >= thisMoment ? last + 1n : thisMoment + noise();
    last = id + BigInt(reserve);
    return id.toString();
  };
}

/** An id for each row of an `insert … select`, above every id that the table has. */
export const nextIds = (table: SQLiteTable, from: string): SQL =>
  sql`cast(max(cast(${from} as integer), coalesce((select cast(max(id) as integer) from ${table}), 0))
    + row_number() over () as text)`;
