// Turso refuses a value over 5 MB and a response over 10 MB, and a row's size is not known before it is read.

import { sql } from 'drizzle-orm';
import { TooLarge } from './client.ts';
import type { RawRows } from './query.ts';
import { Query } from './query.ts';
import { int } from './sql.ts';

/** Gives a way to fetch pages of `size` rows. When the database refuses a page as too large, it goes on with half as many. */
export function adaptivePageSize(size: number) {
  return async function fetchPage<T>(fetchRows: (size: number) => Promise<T>): Promise<T> {
    try {
      return await fetchRows(size);
    } catch (error) {
      if (!(error instanceof TooLarge) || size === 1) throw error;
      size = Math.ceil(size / 2);
      return fetchPage(fetchRows);
    }
  };
}

/** Runs a query whose result may not fit in one response. If it does not, each of its selects is read in parts. */
export async function readInParts<T>(run: <U>(query: Query<U>) => Promise<U>, query: Query<T>): Promise<T> {
  try {
    return await run(query);
  } catch (error) {
    if (!(error instanceof TooLarge)) throw error;
  }
  const results: RawRows[] = [];
  for (const select of query.statements) {
    const fetchPage = adaptivePageSize(4000);
    const rows: RawRows = [];
    for (let hasMore = true; hasMore; ) {
      hasMore = await fetchPage(async (size) => {
        const part = sql`select * from (${select.getSQL()}) limit ${int(size)} offset ${int(rows.length)}`;
        const found = await run(new Query([part], ([found = []]) => found));
        rows.push(...found);
        return found.length === size;
      });
    }
    results.push(rows);
  }
  return query.decode(results);
}
