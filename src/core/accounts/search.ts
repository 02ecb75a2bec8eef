import { and, eq, ne, or, type SQL, sql } from 'drizzle-orm';
import type { SQLiteColumn } from 'drizzle-orm/sqlite-core';
import * as z from 'zod';
import { type Page, paged, pageInput } from '../../db/paging.ts';
import { db } from '../../db/query.ts';
import { read } from '../../db/read.ts';
import { phrase } from '../../wording/translate.ts';
import type { Actor } from '../access/actor.ts';
import { isStaff } from '../access/rules.ts';
import type { Context } from '../context.ts';
import * as field from '../fields.ts';
import { isInTree } from '../moderation/tree.ts';
import { STATUSES, users } from './accounts.sql.ts';
import { exists } from './rules.ts';
import { selectUser, type User, type UserId, userFields } from './user.ts';

export const searchInput = pageInput.extend({
  q: field.storableText().trim().toLowerCase().max(254, phrase('This is too long.')).optional(),
  status: z.enum(STATUSES, phrase('Use pending, active or suspended.')).optional(),
  invited_by_id: field.filled().optional(),
  external_id: field.externalId.optional(),
});
type Search = Omit<z.output<typeof searchInput>, 'invited_by_id'> & { invited_by_id?: UserId };

// A range can use an index, where LIKE cannot, and "%" and "_" mean nothing in it.
const startsWith = (column: SQLiteColumn, start: string): SQL =>
  sql`(${column} >= ${start} and ${column} < ${`${start}\u{10ffff}`})`;

export function searchUsers(
  ctx: Context,
  actor: Actor,
  { q, status, invited_by_id, external_id, ...page }: Search,
): Promise<Page<User>> {
  // "+" keeps the planner from walking the status index when another condition is the narrow one.
  const statusColumn = q || invited_by_id || external_id || !status ? sql`+${users.status}` : sql`${users.status}`;
  const matches = and(
    q
      ? sql`${users.id} in (select id from users where ${or(startsWith(users.name, q), startsWith(users.email, q))})`
      : undefined,
    invited_by_id ? eq(users.invited_by_id, invited_by_id) : undefined,
    external_id ? eq(users.external_id, external_id) : undefined,
    status ? eq(statusColumn, status) : ne(statusColumn, 'deleted'),
  );
  return read(ctx, {
    require: [isStaff(ctx, actor), !!invited_by_id && isInTree(invited_by_id)],
    result: paged(page, users.id, 'newest first', ({ after, order, limit }) =>
      db.select(userFields(ctx)).from(users).where(and(matches, after)).orderBy(order).limit(limit),
    ),
  });
}

export const getUser = (ctx: Context, actor: Actor, id: UserId): Promise<User> =>
  read(ctx, { require: [isStaff(ctx, actor), exists(id)], result: selectUser(ctx, id) });
