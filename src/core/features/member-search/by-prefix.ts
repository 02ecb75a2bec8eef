import { and, ne, not, type SQL, type SQLWrapper, sql } from 'drizzle-orm';
import { lastScanned, withScanCursor } from '../../../db/bounded-scan.ts';
import type { Page, PageInput } from '../../../db/paging.ts';
import { toPage } from '../../../db/paging.ts';
import { combine, type Query } from '../../../db/query.ts';
import { selectAll } from '../../../db/select.ts';
import { int } from '../../../db/sql.ts';
import { phrase } from '../../../wording/translate.ts';
import type { Context } from '../../engine/context.ts';
import { type Rule, rule } from '../../engine/rule.ts';
import { userById } from '../../model/users/row.ts';
import { userFields } from '../../model/users/select.ts';
import type { User } from '../../model/users/shapes.ts';
import { users } from '../../model/users/users.sql.ts';
import type { Filters } from './orders.ts';

const AFTER_ANY_TEXT = '\u{10ffff}';

/** It marks a cursor as being among the emails, even if that user's username matches too. */
const IN_EMAILS = '_1';

/**
 * A range can use an index, where LIKE cannot, and "%" and "_" mean nothing in it. `from` and `last` narrow the range.
 * A null `last` means no upper limit.
 */
export const startsWith = (column: SQLWrapper, prefix: string, from: SQL | string = prefix, last?: SQL): SQL =>
  sql`(${column} >= ${from} and ${column} <= ${last ? sql`coalesce(${last}, ${prefix + AFTER_ANY_TEXT})` : prefix + AFTER_ANY_TEXT})`;

/**
 * Users whose username starts with `q`, in order of username, and then those who match only by email, in order of
 * email. Each half walks its index and stops when the page is full. With a filter, it also stops at the scan limit.
 */
export function searchByPrefix(
  ctx: Context,
  q: string,
  { filter, indexed }: Filters,
  page: PageInput,
): { mustHaveValidCursor: Rule; page: Query<Page<User>> } {
  const { limit, cursor } = page;
  // The cursor is the last user of the previous page. Their username or email says where to go on.
  const [lastId = ''] = cursor?.split('_') ?? [];
  const last = userById(ctx, lastId);
  const isInNames = cursor?.endsWith(IN_EMAILS) ? sql`false` : startsWith(users.name, q);

  function matchesIn(column: typeof users.name | typeof users.email, from: SQL | undefined) {
    const candidates = { from: users, where: and(startsWith(column, q, from), indexed), orderBy: column };
    const scanEnd = filter && lastScanned(column, candidates, page);
    return {
      where: and(startsWith(column, q, from, scanEnd), indexed, filter),
      lastScannedId: filter ? lastScanned(users.id, candidates, page) : sql<null>`null`,
    };
  }
  const names = matchesIn(users.name, cursor ? last.get(sql`iif(${isInNames}, ${users.name}, null)`) : undefined);
  const emails = matchesIn(users.email, cursor ? last.get(sql`iif(${isInNames}, ${q}, ${users.email})`) : undefined);
  const isNotLast = cursor ? ne(users.id, lastId) : undefined;
  const matchesName = and(names.where, isNotLast);
  const matchesOnlyEmail = and(emails.where, isNotLast, not(startsWith(sql`+${users.name}`, q)));
  const namesFound = sql`(select count(*) from (select 1 from ${users} where ${matchesName} limit ${int(limit + 1)}))`;
  const emailsNeeded = sql`iif(${names.lastScannedId} is null, ${int(limit + 1)} - ${namesFound}, 0)`;
  const fields = userFields(ctx);

  return {
    mustHaveValidCursor: rule(
      !cursor || last.matches(sql`${isInNames} or ${startsWith(users.email, q)}`),
      'VALIDATION_FAILED',
      {
        field: 'cursor',
        message: phrase('The list has changed. Go back to the first page.'),
      },
    ),
    page: withScanCursor(
      combine({
        byName: selectAll(fields, { from: users, where: matchesName, orderBy: users.name, limit: limit + 1 }),
        byEmail: selectAll(fields, {
          from: users,
          where: sql`${users.id} in (select id from users where ${matchesOnlyEmail} order by email limit ${emailsNeeded})`,
          orderBy: sql`+${users.email}`,
        }),
      }).map(({ byName, byEmail }) => toPage([...byName, ...byEmail], limit)),
      filter && sql`iif(${emailsNeeded} > 0, ${emails.lastScannedId} || ${IN_EMAILS}, ${names.lastScannedId})`,
    ),
  };
}
