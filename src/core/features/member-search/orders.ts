// The ways to fill a page of users that meet a filter. Each walks a different index, and search.ts picks one.

import type { SQL } from 'drizzle-orm';
import { and, eq, gte, isNotNull, sql } from 'drizzle-orm';
import type { SQLiteColumn } from 'drizzle-orm/sqlite-core';
import { lastScanned, withScanCursor } from '../../../db/bounded-scan.ts';
import { asValue } from '../../../db/fields.ts';
import type { Page, PageInput } from '../../../db/paging.ts';
import { BAD_CURSOR, pageClauses, toPage } from '../../../db/paging.ts';
import { combine, constant, type Query } from '../../../db/query.ts';
import type { Clauses } from '../../../db/select.ts';
import { selectAll, selectSql, selectValue } from '../../../db/select.ts';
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

export function selectNewestFirst(
  ctx: Context,
  filter: SQL | undefined,
  page: PageInput,
  sortsAllMatches: boolean,
): Query<Page<User>> {
  const { afterCursor, orderBy, limit } = pageClauses(page, users.id, 'newest first');
  const where = and(filter, afterCursor);
  const clauses = sortsAllMatches ? idsFirst(where, orderBy, limit) : { from: users, where, orderBy, limit };
  return selectAll(userFields(ctx), clauses).map((rows) => toPage(rows, page.limit));
}

/** Walks an index of candidates, newest first, until the page is full. With a filter, it also stops at the scan limit. */
function selectAlongIndex(
  ctx: Context,
  id: SQLiteColumn,
  { from, where }: Clauses,
  filter: SQL | undefined,
  page: PageInput,
): Query<Page<User>> {
  const { afterCursor, orderBy, limit } = pageClauses(page, id, 'newest first');
  const candidates = { from, where: and(where, afterCursor), orderBy };
  const scanEnd = filter && lastScanned(id, candidates, page);
  const isScanned = scanEnd && gte(id, sql`coalesce(${scanEnd}, '')`);
  return combine({
    rows: selectAll(userFields(ctx), { ...candidates, where: and(candidates.where, isScanned, filter), limit }),
    lastScannedId: scanEnd ? selectValue(scanEnd) : constant(null),
  }).map(({ rows, lastScannedId }) => withScanCursor(toPage(rows, page.limit), lastScannedId));
}

export const selectAtDomain = (
  ctx: Context,
  domain: string,
  { filter, indexed }: Filters,
  page: PageInput,
): Query<Page<User>> =>
  selectAlongIndex(ctx, users.id, { from: users, where: and(eq(users.email_domain, domain), indexed) }, filter, page);

export function selectInGroup(
  ctx: Context,
  group: string,
  filter: SQL | undefined,
  page: PageInput,
): Query<Page<User>> {
  const where = and(eq(groupMembers.group_name, group), eq(users.id, groupMembers.user_id));
  return selectAlongIndex(
    ctx,
    groupMembers.user_id,
    { from: sql`${groupMembers} cross join ${users}`, where },
    filter,
    page,
  );
}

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
