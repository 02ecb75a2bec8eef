import type { SQL, SQLWrapper } from 'drizzle-orm';
import { and, eq, ne, not, sql } from 'drizzle-orm';
import * as z from 'zod';
import type { Page, PageInput } from '../../db/paging.ts';
import { pageInput, selectPage, toPage } from '../../db/paging.ts';
import { combine } from '../../db/query.ts';
import { selectAll } from '../../db/select.ts';
import { int } from '../../db/sql.ts';
import { phrase } from '../../wording/translate.ts';
import type { Context } from '../context.ts';
import * as field from '../fields.ts';
import { groupName } from '../groups/membership.ts';
import { operation } from '../operations/operation.ts';
import { read } from '../operations/read.ts';
import { rule } from '../operations/rule.ts';
import { normalizeEmail } from '../typed-text.ts';
import { STATUSES, users } from './accounts.sql.ts';
import type { UserId } from './row.ts';
import { userById } from './row.ts';
import { userFields } from './select.ts';
import type { User } from './shapes.ts';

export const searchInput = pageInput.extend({
  q: field.storableText().overwrite(normalizeEmail).max(254, phrase('This value is too long.')).optional(),
  status: z.enum(STATUSES, phrase('Use pending, active or suspended.')).optional(),
  invited_by_id: field.requiredText().optional(),
  external_id: field.externalId.optional(),
  group: groupName.optional(),
});
type Search = Omit<z.output<typeof searchInput>, 'invited_by_id'> & { invited_by_id?: UserId };

/** A range can use an index, where LIKE cannot, and "%" and "_" mean nothing in it. `from` skips its beginning. */
const startsWith = (column: SQLWrapper, prefix: string, from: SQL | string = prefix): SQL =>
  sql`(${column} >= ${from} and ${column} < ${`${prefix}\u{10ffff}`})`;

/**
 * Users whose username starts with `q`, in order of username, and then those who match only by email, in order of
 * email. Each half walks its index and stops when the page is full, however many more matches there are.
 */
function searchByPrefix(ctx: Context, q: string, filter: SQL | undefined, { limit, cursor }: PageInput) {
  // The cursor is the last user of the previous page. Their username or email says where to go on.
  const last = userById(ctx, cursor ?? '');
  const [lastName, lastEmail] = [last.get(users.name), last.get(users.email)];
  const isLastInNames = startsWith(lastName, q);
  const others = and(cursor ? ne(users.id, cursor) : undefined, filter);

  const matchesName = and(
    startsWith(users.name, q, cursor ? sql`iif(${isLastInNames}, ${lastName}, null)` : q),
    others,
  );
  const matchesOnlyEmail = and(
    startsWith(users.email, q, cursor ? sql`iif(${isLastInNames}, ${q}, ${lastEmail})` : q),
    not(startsWith(sql`+${users.name}`, q)),
    others,
  );
  const roomLeft = sql`(select ${int(limit + 1)} - count(*) from (select 1 from ${users} where ${matchesName} limit ${int(limit + 1)}))`;
  const fields = userFields(ctx.settings);

  return {
    mustHaveValidCursor: rule(!cursor || sql`${isLastInNames} or ${startsWith(lastEmail, q)}`, 'VALIDATION_FAILED', {
      field: 'cursor',
      message: phrase('The list has changed. Go back to the first page.'),
    }),
    page: combine({
      byName: selectAll(fields, { from: users, where: matchesName, orderBy: users.name, limit: limit + 1 }),
      byEmail: selectAll(fields, {
        from: users,
        where: sql`${users.id} in (select id from users where ${matchesOnlyEmail} order by email limit ${roomLeft})`,
        orderBy: sql`+${users.email}`,
      }),
    }).map(({ byName, byEmail }) => toPage([...byName, ...byEmail], limit)),
  };
}

/** Newest first, unless it is a search by prefix. A `q` such as "@example.com" finds the emails at exactly that domain. */
export const searchUsers = operation(
  'staff',
  (ctx, caller, { q, status, invited_by_id, external_id, group, ...page }: Search): Promise<Page<User>> => {
    // "+" keeps SQLite from walking the index on status when another condition is narrower.
    const statusColumn =
      q || invited_by_id || external_id || group || !status ? sql`+${users.status}` : sql`${users.status}`;
    const domain = q?.startsWith('@') ? q : undefined;
    const where = and(
      domain ? eq(users.email_domain, domain) : undefined,
      invited_by_id ? eq(users.invited_by_id, invited_by_id) : undefined,
      external_id ? eq(users.external_id, external_id) : undefined,
      group ? sql`${users.id} in (select user_id from group_members where group_name = ${group})` : undefined,
      status ? eq(statusColumn, status) : ne(statusColumn, 'deleted'),
    );
    const search = q && !domain ? searchByPrefix(ctx, q, where, page) : undefined;
    return read(ctx, caller, {
      require: [!!invited_by_id && userById(ctx, invited_by_id).mustBeInTree(), search?.mustHaveValidCursor],
      result: search?.page ?? selectPage(userFields(ctx.settings), { from: users, where, order: 'newest first', page }),
    });
  },
);
