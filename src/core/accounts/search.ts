import { and, eq, ne, type SQL, type SQLWrapper, sql } from 'drizzle-orm';
import * as z from 'zod';
import { type Page, type PageInput, paged, pageInput, toPage } from '../../db/paging.ts';
import { db, gather, int, rows } from '../../db/query.ts';
import { read } from '../../db/read.ts';
import { rule } from '../../db/rule.ts';
import { phrase } from '../../wording/translate.ts';
import type { Actor } from '../access/caller.ts';
import { isStaff } from '../access/rules.ts';
import type { Context } from '../context.ts';
import * as field from '../fields.ts';
import { isInTree } from '../moderation/tree.ts';
import { STATUSES, users } from './accounts.sql.ts';
import { exists } from './rules.ts';
import { ofUser, selectUser, type User, type UserId, userFields } from './user.ts';

export const searchInput = pageInput.extend({
  q: field.storableText().trim().toLowerCase().max(254, phrase('This value is too long.')).optional(),
  status: z.enum(STATUSES, phrase('Use pending, active or suspended.')).optional(),
  invited_by_id: field.filled().optional(),
  external_id: field.externalId.optional(),
});
type Search = Omit<z.output<typeof searchInput>, 'invited_by_id'> & { invited_by_id?: UserId };

// A range can use an index, where LIKE cannot, and "%" and "_" mean nothing in it.
const startsWith = (column: SQLWrapper, start: string, from: SQL | string = start): SQL =>
  sql`(${column} >= ${from} and ${column} < ${`${start}\u{10ffff}`})`;

/**
 * Those whose name starts so, by name, and then those of whom only the address does, by address. In the
 * order of its index, a search stops when its page is full, however many more there are.
 */
function byStart(ctx: Context, q: string, filter: SQL | undefined, { limit, cursor }: PageInput) {
  const [name, email] = [users.name, users.email].map((column) => cursor && ofUser(cursor, column)) as [SQL, SQL];
  const isInNames = cursor ? startsWith(name, q) : sql`true`;
  const notTheLast = cursor ? ne(users.id, cursor) : undefined;
  const names = and(startsWith(users.name, q, cursor ? sql`iif(${isInNames}, ${name}, null)` : q), notTheLast, filter);
  const addresses = and(
    startsWith(users.email, q, cursor ? sql`iif(${isInNames}, ${q}, ${email})` : q),
    sql`not ${startsWith(sql`+${users.name}`, q)}`,
    notTheLast,
    filter,
  );
  const roomLeft = sql`(select ${int(limit + 1)} - count(*) from (select 1 from ${users} where ${names} limit ${int(limit + 1)}))`;
  const select = () => db.select(userFields(ctx.settings)).from(users);
  return {
    isPlaced:
      !!cursor &&
      rule(sql`${isInNames} or ${startsWith(email, q)}`, 'VALIDATION_FAILED', {
        field: 'cursor',
        message: phrase('The list has changed. Go back to the first page.'),
      }),
    page: gather({
      named: rows(
        select()
          .where(names)
          .orderBy(users.name)
          .limit(limit + 1),
      ),
      addressed: rows(
        select()
          .where(sql`${users.id} in (select id from users where ${addresses} order by email limit ${roomLeft})`)
          .orderBy(sql`+${users.email}`),
      ),
    }).map(({ named, addressed }) => toPage([...named, ...addressed], limit)),
  };
}

/** Newest first, unless it is a search by `q`. */
export function searchUsers(
  ctx: Context,
  actor: Actor,
  { q, status, invited_by_id, external_id, ...page }: Search,
): Promise<Page<User>> {
  // "+" keeps the planner from walking the status index when another condition is the narrow one.
  const statusColumn = q || invited_by_id || external_id || !status ? sql`+${users.status}` : sql`${users.status}`;
  const filter = and(
    invited_by_id ? eq(users.invited_by_id, invited_by_id) : undefined,
    external_id ? eq(users.external_id, external_id) : undefined,
    status ? eq(statusColumn, status) : ne(statusColumn, 'deleted'),
  );
  const search = q ? byStart(ctx, q, filter, page) : undefined;
  return read(ctx, {
    require: [isStaff(ctx, actor), !!invited_by_id && isInTree(invited_by_id), search?.isPlaced],
    result:
      search?.page ??
      paged(page, users.id, 'newest first', ({ after, order, limit }) =>
        db.select(userFields(ctx.settings)).from(users).where(and(filter, after)).orderBy(order).limit(limit),
      ),
  });
}

export const getUser = (ctx: Context, actor: Actor, id: UserId): Promise<User> =>
  read(ctx, { require: [isStaff(ctx, actor), exists(id)], result: selectUser(ctx, id) });
