// Lists are paged by id and never by offset, so that page 1,000 costs the same as page 1.

import type { SQL } from 'drizzle-orm';
import { and, asc, desc, gt, lt } from 'drizzle-orm';
import type { SQLiteColumn } from 'drizzle-orm/sqlite-core';
import * as z from 'zod';
import { phrase } from '../wording/translate.ts';
import type { Fields, RowOf } from './fields.ts';
import type { Query } from './query.ts';
import type { Clauses } from './select.ts';
import { selectAll } from './select.ts';

export const BAD_CURSOR = phrase('Use the next_cursor from the previous page.');
const LIMIT = phrase('Use a whole number from 1 to 500.');

export const pageInput = z.object({
  limit: z.coerce.number<number | string>(LIMIT).int(LIMIT).min(1, LIMIT).max(500, LIMIT).default(100),
  cursor: z
    .string()
    .regex(/^\d{19}$/, BAD_CURSOR)
    .optional(),
});
export type PageInput = z.output<typeof pageInput>;

export interface Page<Item> {
  items: Item[];
  next_cursor: string | null;
}

type Order = 'oldest first' | 'newest first';

/** The clauses that select a page. The limit is one more than the page holds, to tell whether there is a next. */
export interface PageClauses {
  afterCursor: SQL | undefined;
  orderBy: SQL;
  limit: number;
}

export function pageClauses({ limit, cursor }: PageInput, id: SQLiteColumn, order: Order): PageClauses {
  const [isPast, sortedBy] = order === 'oldest first' ? [gt, asc] : [lt, desc];
  return { afterCursor: cursor ? isPast(id, cursor) : undefined, orderBy: sortedBy(id), limit: limit + 1 };
}

/** `rows` has one more than `limit` if there is a next page. */
export const toPage = <Item extends { id: string }>(rows: Item[], limit: number): Page<Item> => ({
  items: rows.slice(0, limit),
  next_cursor: rows.length > limit ? (rows[limit - 1]?.id ?? null) : null,
});

export interface PageOptions extends Pick<Clauses, 'from' | 'where'> {
  order: Order;
  page: PageInput;
  /** The column to page by, if a join has the items' ids in another index. */
  id?: SQLiteColumn;
}

export function selectPage<F extends Fields & { id: SQLiteColumn }>(
  fields: F,
  { from, where, order, page, id = fields.id }: PageOptions,
): Query<Page<RowOf<F>>> {
  const { afterCursor, orderBy, limit } = pageClauses(page, id, order);
  return selectAll(fields, { from, where: and(where, afterCursor), orderBy, limit }).map((rows) =>
    toPage(rows as (RowOf<F> & { id: string })[], page.limit),
  );
}
