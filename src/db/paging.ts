import { asc, desc, gt, lt, type SQL } from 'drizzle-orm';
import type { SQLiteColumn } from 'drizzle-orm/sqlite-core';
import * as z from 'zod';
import { phrase } from '../wording/translate.ts';
import { type Query, rows, type Select } from './query.ts';

const LIMIT = phrase('Use a whole number from 1 to 500.');

export const pageInput = z.object({
  limit: z.coerce.number<number | string>(LIMIT).int(LIMIT).min(1, LIMIT).max(500, LIMIT).default(100),
  cursor: z
    .string()
    .regex(/^\d{19}$/, phrase('Use the next_cursor from the previous page.'))
    .optional(),
});
export type PageInput = z.output<typeof pageInput>;

export interface Page<Item> {
  items: Item[];
  next_cursor: string | null;
}

/** What a paged select needs: where to go on, in which order, and one row more than the page holds. */
export interface Window {
  after: SQL | undefined;
  order: SQL;
  limit: number;
}

/** `found` has one row more than the page if there is a next. */
export const toPage = <Row extends { id: string }>(found: Row[], limit: number): Page<Row> => ({
  items: found.slice(0, limit),
  next_cursor: found.length > limit ? (found[limit - 1]?.id ?? null) : null,
});

/** Pages by id and never by offset, so that page 1,000 costs what page 1 does. */
export function paged<Row extends { id: string }>(
  { limit, cursor }: PageInput,
  id: SQLiteColumn,
  direction: 'oldest first' | 'newest first',
  select: (window: Window) => Select<Row>,
): Query<Page<Row>> {
  const [past, sorted] = direction === 'oldest first' ? [gt, asc] : [lt, desc];
  return rows(select({ after: cursor ? past(id, cursor) : undefined, order: sorted(id), limit: limit + 1 })).map(
    (found) => toPage(found, limit),
  );
}
