import { and, ne, not, type SQL, type SQLWrapper, sql } from 'drizzle-orm';
import { continuingAfter, lastScanned } from '../../db/bounded-scan.ts';
import type { Page, PageInput } from '../../db/paging.ts';
import { toPage } from '../../db/paging.ts';
import { combine, constant, type Query } from '../../db/query.ts';
import { selectAll, selectValue } from '../../db/select.ts';
import { int } from '../../db/sql.ts';
import { phrase } from '../../wording/translate.ts';
import type { Context } from '../context.ts';
import { type Rule, rule } from '../operations/rule.ts';
import { users } from './accounts.sql.ts';
import { userById } from './row.ts';
import { userFields } from './select.ts';
import type { User } from './shapes.ts';

const AFTER_ANY_TEXT = '\u{10ffff}';

/**
 * A range can use an index, where LIKE cannot, and "%" and "_" mean nothing in it. `from` skips its beginning, and
 * `last` its end, unless that is null.
 */
export const startsWith = (column: SQLWrapper, prefix: string, from: SQL | string = prefix, last?: SQL): SQL =>
  sql`(${column} >= ${from} and ${column} <= ${last ? sql`coalesce(${last}, ${prefix + AFTER_ANY_TEXT})` : prefix + AFTER_ANY_TEXT})`;

/**
 * Users whose username starts with `q`, in order of username, and then those who match only by email, in order of
 * email. Each half walks its index and stops when the page is full, or when `filter` has turned too many away.
 */
export function searchByPrefix(
  ctx: Context,
  q: string,
  filter: SQL | undefined,
  page: PageInput,
): { mustHaveValidCursor: Rule; page: Query<Page<User>> } {
  const { limit, cursor } = page;
  // The cursor is the last user of the previous page. Their username or email says where to go on.
  const last = userById(ctx, cursor ?? '');
  const [matchesName, matchesEmail] = [startsWith(users.name, q), startsWith(users.email, q)];

  function half(column: typeof users.name | typeof users.email, from: SQL | undefined, condition?: SQL) {
    const candidates = { from: users, where: and(startsWith(column, q, from), condition), orderBy: column };
    const scanEnd = filter && lastScanned(column, candidates, page);
    return {
      matches: and(startsWith(column, q, from, scanEnd), condition, cursor ? ne(users.id, cursor) : undefined, filter),
      lastScannedId: filter ? lastScanned(users.id, candidates, page) : sql<null>`null`,
    };
  }
  const names = half(users.name, cursor ? last.get(sql`iif(${matchesName}, ${users.name}, null)`) : undefined);
  const emails = half(
    users.email,
    cursor ? last.get(sql`iif(${matchesName}, ${q}, ${users.email})`) : undefined,
    not(startsWith(sql`+${users.name}`, q)),
  );
  const namesFound = sql`(select count(*) from (select 1 from ${users} where ${names.matches} limit ${int(limit + 1)}))`;
  const roomLeft = sql`iif(${names.lastScannedId} is null, ${int(limit + 1)} - ${namesFound}, 0)`;
  const fields = userFields(ctx);

  return {
    mustHaveValidCursor: rule(!cursor || last.matches(sql`${matchesName} or ${matchesEmail}`), 'VALIDATION_FAILED', {
      field: 'cursor',
      message: phrase('The list has changed. Go back to the first page.'),
    }),
    page: combine({
      byName: selectAll(fields, { from: users, where: names.matches, orderBy: users.name, limit: limit + 1 }),
      byEmail: selectAll(fields, {
        from: users,
        where: sql`${users.id} in (select id from users where ${emails.matches} order by email limit ${roomLeft})`,
        orderBy: sql`+${users.email}`,
      }),
      lastScannedId: filter
        ? selectValue(sql<string | null>`iif(${roomLeft} > 0, ${emails.lastScannedId}, ${names.lastScannedId})`)
        : constant(null),
    }).map(({ byName, byEmail, lastScannedId }) =>
      continuingAfter(toPage([...byName, ...byEmail], limit), lastScannedId),
    ),
  };
}
