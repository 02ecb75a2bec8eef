import type { SQL } from 'drizzle-orm';
import { and, eq, isNull, or, sql } from 'drizzle-orm';
import * as z from 'zod';
import type { Page } from '../../../db/paging.ts';
import { BAD_CURSOR, pageInput, selectPage } from '../../../db/paging.ts';
import type { Query } from '../../../db/query.ts';
import { phrase } from '../../../wording/translate.ts';
import * as field from '../../engine/fields.ts';
import { operation } from '../../engine/operations/operation.ts';
import { read } from '../../engine/operations/read.ts';
import { normalizeEmail } from '../../engine/typed-text.ts';
import { groupName } from '../../model/groups/membership.ts';
import type { UserId } from '../../model/users/row.ts';
import { userById } from '../../model/users/row.ts';
import { userFields } from '../../model/users/select.ts';
import type { User } from '../../model/users/shapes.ts';
import { STATUSES, statusAt } from '../../model/users/status.ts';
import { users } from '../../model/users/users.sql.ts';
import { searchByPrefix, startsWith } from './by-prefix.ts';
import { membersOfGroup, selectAlongIndex, selectPageByTime, selectSortedNewestFirst } from './orders.ts';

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

/** Their newest session shows activity too, for a member who has had none recorded yet. */
const isInactiveSince = (time: number): SQL =>
  sql`${users.inactive_since} <= ${time} and coalesce((select sessions.created_at from sessions where user_id = ${users.id} order by sessions.id desc limit 1), 0) <= ${time}`;

/** Among few users it is cheaper to look each one up, and otherwise to start from the group's members. */
const isInGroup = (group: string, amongFew: boolean): SQL =>
  amongFew
    ? sql`exists (select 1 from group_members where user_id = ${users.id} and group_name = ${group})`
    : sql`${users.id} in (select user_id from group_members where group_name = ${group})`;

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
  const isNarrowed = !!(q || invited_by_id || external_id || display_name);

  // One of these picks the index to walk. The filter then leaves out what that index covers.
  const walksPrefix = !!prefix && !sort;
  const walksDomain = !!domain && !time;
  const walksGroup = !!group && !isNarrowed && !time;
  const usesStatusIndex = !isNarrowed && !group && status !== 'expired' && !(time && status === 'active');

  const filter = and(
    domain && !walksDomain ? eq(users.email_domain, domain) : undefined,
    prefix && !walksPrefix ? or(startsWith(users.name, prefix), startsWith(users.email, prefix)) : undefined,
    invited_by_id ? eq(users.invited_by_id, invited_by_id) : undefined,
    external_id ? eq(users.external_id, external_id) : undefined,
    display_name ? eq(users.display_name, display_name) : undefined,
    group && !walksGroup ? isInGroup(group, isNarrowed) : undefined,
    inactive_for === undefined ? undefined : isInactiveSince(ctx.now() - inactive_for),
    status ? eq(statusAt(ctx.now()), status) : undefined,
    // An erased account has no username, email or group.
    walksPrefix || walksDomain || walksGroup ? undefined : isNull(users.erased_at),
    // The rest only lets SQLite use an index.
    status && usesStatusIndex ? eq(users.status, status) : undefined,
    status === 'expired' ? sql`${users.expires_at} <= ${ctx.now()}` : undefined,
    status === 'active' && sort === 'expires_at' ? sql`${users.expires_at} > ${ctx.now()}` : undefined,
  );
  // The second half repeats the condition of the partial indexes, without which SQLite won't use them.
  const indexed =
    status === 'pending' || status === 'suspended'
      ? sql`${users.status} = ${status} and ${users.status} != 'active'`
      : undefined;
  const byPrefix = walksPrefix ? searchByPrefix(ctx, prefix, { filter, indexed }, page) : undefined;

  function selectMatches(): Query<Page<User>> {
    if (byPrefix) return byPrefix.page;
    if (walksDomain)
      return selectAlongIndex(ctx, { from: users, where: and(eq(users.email_domain, domain), indexed) }, filter, page);
    if (walksGroup) return selectAlongIndex(ctx, membersOfGroup(group), filter, page);
    if (time) return selectPageByTime(ctx, time, filter, page);
    if (status === 'expired' || prefix || inactive_for !== undefined) return selectSortedNewestFirst(ctx, filter, page);
    return selectPage(userFields(ctx), { from: users, where: filter, order: 'newest first', page });
  }
  return read(ctx, caller, {
    require: [!!invited_by_id && userById(ctx, invited_by_id).mustBeInTree(), byPrefix?.mustHaveValidCursor],
    result: selectMatches(),
  });
});
