// A filter that no index covers has to skip the rows that fail it. So that a page costs the same however many those
// are, it looks at a limited number of rows. It may then be short or empty, and its cursor carries on from there.
import { type SQL, type SQLWrapper, sql } from 'drizzle-orm';
import type { Page, PageInput } from './paging.ts';
import { type Clauses, selectSql } from './select.ts';
import { int } from './sql.ts';

export const maxRowsScanned = ({ limit }: PageInput): number => 20 * Math.max(limit, 100);

/** A column of the last candidate that this page may look at. It is null if the candidates end before that. */
export const lastScanned = (column: SQLWrapper, candidates: Clauses, page: PageInput): SQL<string | null> =>
  sql`(${selectSql(column, { ...candidates, limit: 1 })} offset ${int(maxRowsScanned(page) - 1)})`;

/** A page that is not full is the last only if the scan reached the end. */
export const withScanCursor = <Item>({ items, next_cursor }: Page<Item>, lastScannedId: string | null): Page<Item> => ({
  items,
  next_cursor: next_cursor ?? lastScannedId,
});
