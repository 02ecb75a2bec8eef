import type { SQL } from 'drizzle-orm';
import { and, eq, gte, isNotNull, isNull, or, sql } from 'drizzle-orm';
import * as z from 'zod';
import { continuingAfter, lastScanned } from '../../db/bounded-scan.ts';
import { asValue } from '../../db/fields.ts';
import type { Page, PageInput } from '../../db/paging.ts';
import { BAD_CURSOR, pageClauses, pageInput, toPage } from '../../db/paging.ts';
import { combine, type Query } from '../../db/query.ts';
import type { Clauses } from '../../db/select.ts';
import { selectAll, selectSql, selectValue } from '../../db/select.ts';
import { invalid } from '../../refusal.ts';
import { phrase } from '../../wording/translate.ts';
import type { Context } from '../context.ts';
import * as field from '../fields.ts';
import { groupMembers } from '../groups/groups.sql.ts';
import { groupName } from '../groups/membership.ts';
import { operation } from '../operations/operation.ts';
import { read } from '../operations/read.ts';
import { normalizeEmail } from '../typed-text.ts';
import { users } from './accounts.sql.ts';
import type { UserId } from './row.ts';
import { userById } from './row.ts';
import { searchByPrefix, startsWith } from './search-by-prefix.ts';
import { userFields } from './select.ts';
import type { User } from './shapes.ts';
import { STATUSES, statusAt } from './status.ts';

const SORTS = ['newest', 'inactive', 'expires_at'] as const;

export const searchInput = pageInput.extend({
  q: field.storableText().overwrite(normalizeEmail).max(254, phrase('This value is too long.')).optional(),
  status: z.enum(STATUSES, phrase('Use pending, active, suspended or expired.')).optional(),
  invited_by_id: field.requiredText().optional(),
  external_id: field.externalId.optional(),
  display_name: field.storableText().trim().optional().meta({ description: 'Exactly this display name.' }),
  group: groupName.optional(),
  inactive_for: field
    .duration(0)
    .optional()
    .meta({ description: 'Only members who have not been active for this long.' }),
  sort: z.enum(SORTS, phrase('Use newest, inactive or expires_at.')).optional().meta({
    description:
      'With inactive, the longest inactive come first. With expires_at, only those who have one are listed, earliest first.',
  }),
  cursor: z
    .string()
    .regex(/^\d{19}(_-?\d{1,15})?$/, BAD_CURSOR)
    .optional(),
});
type Search = Omit<z.output<typeof searchInput>, 'invited_by_id'> & { invited_by_id?: UserId };

/** Picks the page's ids before it works out their fields, in case no index gives this order. */
const idsFirst = (where: SQL | undefined, orderBy: SQL, limit: number): Clauses => ({
  from: users,
  where: sql`${users.id} in (${selectSql(users.id, { from: users, where, orderBy, limit })})`,
  orderBy: sql`+${orderBy}`,
});

function selectNewestFirst(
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

/** Newest first, for a filter that may turn most of a domain's users away. */
function selectAtDomain(ctx: Context, domain: string, filter: SQL | undefined, page: PageInput): Query<Page<User>> {
  const { afterCursor, orderBy } = pageClauses(page, users.id, 'newest first');
  const scanEnd = lastScanned(
    users.id,
    { from: users, where: and(eq(users.email_domain, domain), afterCursor), orderBy },
    page,
  );
  return combine({
    found: selectNewestFirst(ctx, and(filter, gte(users.id, sql`coalesce(${scanEnd}, '')`)), page, false),
    lastScannedId: selectValue(scanEnd),
  }).map(({ found, lastScannedId }) => continuingAfter(found, lastScannedId));
}

/** Newest first. It walks the group's own index, and so stops when the page is full. */
function selectInGroup(ctx: Context, group: string, filter: SQL | undefined, page: PageInput): Query<Page<User>> {
  const { afterCursor, orderBy, limit } = pageClauses(page, groupMembers.user_id, 'newest first');
  const where = and(eq(groupMembers.group_name, group), eq(users.id, groupMembers.user_id), afterCursor, filter);
  return selectAll(userFields(ctx), { from: sql`${groupMembers} cross join ${users}`, where, orderBy, limit }).map(
    (rows) => toPage(rows, page.limit),
  );
}

/** In order of a time, earliest first. The cursor holds that time, as the last user's may change between pages. */
function selectPageByTime(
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

/** A session shows activity too, for a member who has had none recorded yet. */
const isInactiveSince = (time: number): SQL =>
  sql`${users.inactive_since} <= ${time} and not exists (select 1 from sessions where user_id = ${users.id} and +sessions.created_at > ${time})`;

/**
 * A `q` such as "@example.com" finds the emails at exactly that domain, and any other is a prefix. By default the order is
 * that of the filter: by inactivity, by expiry for expired members, by name for a prefix, and otherwise newest first.
 */
export const searchUsers = operation('staff', (ctx, caller, search: Search): Promise<Page<User>> => {
  const { q, status, invited_by_id, external_id, display_name, group, inactive_for, limit, cursor } = search;
  const page = { limit, cursor };
  const sort =
    search.sort ?? (inactive_for !== undefined ? 'inactive' : status === 'expired' ? 'expires_at' : undefined);
  const time = sort === 'inactive' ? users.inactive_since : sort === 'expires_at' ? users.expires_at : undefined;
  const [domain, prefix] = q?.startsWith('@') ? [q] : [undefined, q];
  const isNarrowed = !!(q || invited_by_id || external_id || display_name || group || (time && status === 'active'));

  const walksGroup = !!group && !(q || invited_by_id || external_id || display_name || time);
  const filter = and(
    domain ? eq(users.email_domain, domain) : undefined,
    prefix && sort ? or(startsWith(users.name, prefix), startsWith(users.email, prefix)) : undefined,
    invited_by_id ? eq(users.invited_by_id, invited_by_id) : undefined,
    external_id ? eq(users.external_id, external_id) : undefined,
    display_name ? eq(users.display_name, display_name) : undefined,
    group && !walksGroup
      ? sql`${users.id} in (select user_id from group_members where group_name = ${group})`
      : undefined,
    inactive_for === undefined ? undefined : isInactiveSince(ctx.now() - inactive_for),
    status ? eq(statusAt(ctx.now()), status) : undefined,
    // An erased account has no username or email, so no `q` finds it.
    q && !sort ? undefined : isNull(users.erased_at),
    // The rest only lets SQLite use an index.
    status && status !== 'expired' && !isNarrowed ? eq(users.status, status) : undefined,
    status === 'expired' ? sql`${users.expires_at} <= ${ctx.now()}` : undefined,
    status === 'active' && sort === 'expires_at' ? sql`${users.expires_at} > ${ctx.now()}` : undefined,
  );
  const byPrefix = prefix && !sort ? searchByPrefix(ctx, prefix, filter, page) : undefined;
  const sortsAllMatches = status === 'expired' || !!prefix || inactive_for !== undefined;
  const byDomainAndStatus = domain && status && !sort ? selectAtDomain(ctx, domain, filter, page) : undefined;
  const byGroup = walksGroup ? selectInGroup(ctx, group, filter, page) : undefined;
  return read(ctx, caller, {
    require: [!!invited_by_id && userById(ctx, invited_by_id).mustBeInTree(), byPrefix?.mustHaveValidCursor],
    result: time
      ? selectPageByTime(ctx, time, filter, page)
      : (byPrefix?.page ?? byDomainAndStatus ?? byGroup ?? selectNewestFirst(ctx, filter, page, sortsAllMatches)),
  });
});
