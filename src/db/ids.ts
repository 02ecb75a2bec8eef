import { type SQL, sql } from 'drizzle-orm';
import type { SQLiteTable } from 'drizzle-orm/sqlite-core';

// With this epoch every id has 19 digits until 2084, so ids sort as text in the order that they were created.
const EPOCH = Date.UTC(2015, 0, 1);

export const isId = (text: string): boolean => /^\d{19}$/.test(text);

/** The lowest id that could be created at that time. */
export const idAt = (ms: number): string =>
  (BigInt(Math.max(0, Math.floor(ms) - EPOCH)) << 22n).toString().padStart(19, '0');

/** Generates increasing snowflake ids. Isolates share no counter, so the low bits start at random. `reserve` skips that many. */
export function idGenerator(now: () => number, random: (bytes: number) => Uint8Array): (reserve?: number) => string {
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
export const nextIds = (table: SQLiteTable, from: SQL): SQL =>
  sql`cast(max(cast(${from} as integer), coalesce((select cast(max(id) as integer) from ${table}), 0)) + row_number() over () as text)`;
