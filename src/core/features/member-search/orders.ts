// The ways to fill a page of users that meet a filter. Each walks a different index, and search.ts picks one.

import type { SQL } from 'drizzle-orm';
import { and, eq, gte, isNotNull, sql } from 'drizzle-orm';
import { scanNewestFirst, withScanCursor } from '../../../db/bounded-scan.ts';
import { asValue } from '../../../db/fields.ts';
import type { Page, PageInput, PageOptions } from '../../../db/paging.ts';
import { BAD_CURSOR, pageClauses, selectPage, toPage } from '../../../db/paging.ts';
import type { Query } from '../../../db/query.ts';
import type { Clauses } from '../../../db/select.ts';
import { selectAll, selectSql } from '../../../db/select.ts';
import { invalid } from '../../../refusal.ts';
import type { Context } from '../../engine/context.ts';
import { groupMembers } from '../../model/groups/groups.sql.ts';
import { userFields } from '../../model/users/select.ts';
import type { User } from '../../model/users/shapes.ts';
import { users } from '../../model/users/users.sql.ts';

export interface Filters {
  /** The conditions that rows are read and then checked against. */
  filter?: SQL;
  /** A condition that an index covers together with `q`. */
  indexed?: SQL;
}

/** Picks the page's ids before it works out their fields, in case no index gives this order. */
const idsFirst = (where: SQL | undefined, orderBy: SQL, limit: number): Clauses => ({
  from: users,
  where: sql`${users.id} in (${selectSql(users.id, { from: users, where, orderBy, limit })})`,
  orderBy: sql`+${orderBy}`,
});

/** For a filter whose own index is in another order, so that all its matches are sorted. */
export function selectSortedNewestFirst(ctx: Context, filter: SQL | undefined, page: PageInput): Query<Page<User>> {
  const { afterCursor, orderBy, limit } = pageClauses(page, users.id, 'newest first');
  return selectAll(userFields(ctx), idsFirst(and(filter, afterCursor), orderBy, limit)).map((rows) =>
    toPage(rows, page.limit),
  );
}

/** Walks an index of candidates, newest first, until the page is full. With a filter, it also stops at the scan limit. */
export function selectAlongIndex(
  ctx: Context,
  { from, where, id = users.id }: Pick<PageOptions, 'from' | 'where' | 'id'>,
  filter: SQL | undefined,
  page: PageInput,
): Query<Page<User>> {
  const scan = filter && scanNewestFirst(id, { from, where }, page);
  const matches = and(where, scan && gte(id, scan.lowestId), filter);
  return withScanCursor(
    selectPage(userFields(ctx), { from, where: matches, id, order: 'newest first', page }),
    scan?.lastScannedId,
  );
}

/** The candidates for `selectAlongIndex` that are in a group. */
export const membersOfGroup = (group: string) => ({
  from: sql`${groupMembers} cross join ${users}`,
  where: and(eq(groupMembers.group_name, group), eq(users.id, groupMembers.user_id)),
  id: groupMembers.user_id,
});

/** In order of a time, earliest first. The cursor holds that time, as the last user's may change between pages. */
export function selectPageByTime(
  ctx: Context,
  time: typeof users.inactive_since | typeof users.expires_at,
  filter: SQL | undefined,
  { limit, cursor }: PageInput,
): Query<Page<User>> {
  const [lastId, lastTime] = cursor?.split('_') ?? [];
  if (cursor && !lastTime) throw invalid('cursor', BAD_CURSOR);
  const where = and(
    filter,
    isNotNull(time),
    cursor ? sql`(${time}, ${users.id}) > (${Number(lastTime)}, ${lastId})` : undefined,
  );
  const fields = { ...userFields(ctx), sortedBy: asValue<number>(time) };
  return selectAll(fields, idsFirst(where, sql`${time}, ${users.id}`, limit + 1)).map((rows) => {
    const { items, next_cursor } = toPage(rows, limit);
    return { items, next_cursor: next_cursor && `${next_cursor}_${items.at(-1)?.sortedBy}` };
  });
}
