// A filter that no index covers has to skip the rows that fail it. So that a page costs the same however many those
// are, it looks at a limited number of rows. It may then be short or empty, and its cursor carries on from there.

import { and, type SQL, type SQLWrapper, sql } from 'drizzle-orm';
import type { SQLiteColumn } from 'drizzle-orm/sqlite-core';
import type { Page, PageInput } from './paging.ts';
import { pageClauses } from './paging.ts';
import type { Query } from './query.ts';
import { combine } from './query.ts';
import { type Clauses, selectSql, selectValue } from './select.ts';
import { int } from './sql.ts';

export const maxRowsScanned = ({ limit }: PageInput): number => 20 * Math.max(limit, 100);

/** A column of the last candidate that this page may look at. It is null if the candidates end before that. */
export const lastScanned = (column: SQLWrapper, candidates: Clauses, page: PageInput): SQL<string | null> =>
  sql`(${selectSql(column, { ...candidates, limit: 1 })} offset ${int(maxRowsScanned(page) - 1)})`;

/** A page that is not full is the last only if the scan reached the end. */
export const withScanCursor = <Item>(
  page: Query<Page<Item>>,
  lastScannedId: SQL<string | null> | undefined,
): Query<Page<Item>> =>
  lastScannedId
    ? combine({ found: page, scanEnd: selectValue(lastScannedId) }).map(({ found, scanEnd }) => ({
        ...found,
        next_cursor: found.next_cursor ?? scanEnd,
      }))
    : page;

/** Bounds a page's scan of these candidates, newest first. `lowestId` is the last that it may look at. */
export function scanNewestFirst(
  id: SQLiteColumn,
  { from, where }: Clauses,
  page: PageInput,
): { lastScannedId: SQL<string | null>; lowestId: SQL } {
  const { afterCursor, orderBy } = pageClauses(page, id, 'newest first');
  const lastScannedId = lastScanned(id, { from, where: and(where, afterCursor), orderBy }, page);
  return { lastScannedId, lowestId: sql`coalesce(${lastScannedId}, '')` };
}
