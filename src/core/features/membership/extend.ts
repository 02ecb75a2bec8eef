import type { SQL } from 'drizzle-orm';
import { isNotNull, not, sql } from 'drizzle-orm';
import * as z from 'zod';
import { selectValue } from '../../../db/select.ts';
import { allOf, int } from '../../../db/sql.ts';
import { SECOND, toDurationText } from '../../../settings/duration.ts';
import { phrase } from '../../../wording/translate.ts';
import type { Context } from '../../engine/context.ts';
import { thisChange } from '../../engine/events/this-change.ts';
import * as field from '../../engine/fields.ts';
import { change } from '../../engine/operations/change.ts';
import { operation } from '../../engine/operations/operation.ts';
import { onlyIf, rule } from '../../engine/rule.ts';
import { groupName, namesMissingGroup } from '../../model/groups/membership.ts';
import { accessChangeOfMany } from '../../model/users/access.ts';
import { UserUpdated } from '../../model/users/events.ts';
import { canManageRole, isNotCreatorOfKey } from '../../model/users/role-rules.ts';
import type { UserId } from '../../model/users/row.ts';
import { eventualRole, USER_NOT_FOUND } from '../../model/users/row.ts';
import { mustHaveAuthenticatedRecently } from '../../model/users/two-factor.ts';
import { users } from '../../model/users/users.sql.ts';
import { expirySetByAdmin, isBroughtBack } from './change-expiry.ts';
import { MembershipsExtended, UserRenewed } from './events.ts';
import { toEventTime } from './expiry.ts';

/** Each member gets events, and a transaction must end within five seconds. */
const MAX_EXTENDED = 2000;

export const NOT_EXTENDED = phrase("Nothing changed. You can't extend your own membership, or one that has no end.");
/** A later one has no four-digit year. */
const LAST_DATE = Date.UTC(9999, 11, 31);
const USER_IDS = phrase('Select between 1 and 500 members.');

export const extendInput = z
  .strictObject({
    user_ids: z.array(field.requiredText(), USER_IDS).min(1, USER_IDS).max(500, USER_IDS).optional(),
    group: groupName.optional(),
    all: z.literal(true, phrase('Use true, or leave this out.')).optional(),
    include_expired: field.boolean
      .optional()
      .meta({ description: 'With group or all: also bring back those who have expired.' }),
    extend_by: field
      .duration(SECOND)
      .optional()
      .meta({ description: 'Added to each expiry, or to now for one that has passed.' }),
    expires_at: field.timestamp.nullish().meta({ description: 'The new end. Null is never.' }),
    reason: field.note,
  })
  .refine(({ user_ids, group, all }) => [user_ids, group, all].filter(Boolean).length === 1, {
    message: phrase('Use exactly one of user_ids, group and all.'),
  })
  .refine(({ extend_by, expires_at }) => (extend_by === undefined) !== (expires_at === undefined), {
    path: ['extend_by'],
    message: phrase('Give either a duration or a new end date.'),
  });

type Extension = Omit<z.output<typeof extendInput>, 'user_ids'> & { user_ids?: UserId[] };

/** Over the columns of `users`. */
function isChosen(ctx: Context, { user_ids, group, include_expired }: Extension): SQL {
  if (user_ids) return sql`${users.id} in ${user_ids} and +${users.expires_at} is not null`;
  const hasEnd = include_expired ? isNotNull(users.expires_at) : sql`${users.expires_at} > ${ctx.now()}`;
  return allOf(
    hasEnd,
    group ? sql`${users.id} in (select user_id from group_members where group_name = ${group})` : undefined,
  );
}

/**
 * Moves the end of many memberships later, and returns how many. It never shortens one, and never gives an end to one
 * that has none. It skips the caller's own, and those that the caller may not manage.
 */
export const extendMemberships = operation('admin', (ctx, caller, input: Extension): Promise<number> => {
  const { user_ids, group, extend_by, expires_at, reason } = input;
  field.checkExpiry(ctx, expires_at);
  const end = extend_by
    ? sql`min(max(${users.expires_at}, ${ctx.now()}) + ${extend_by}, ${LAST_DATE})`
    : sql`${expires_at?.getTime() ?? null}`;
  const isExtended = allOf(
    isChosen(ctx, input),
    sql`${users.erased_at} is null and coalesce(${end} > ${users.expires_at}, true) and ${users.id} is not ${caller.userId}`,
    canManageRole(ctx, caller, eventualRole(ctx)),
    isNotCreatorOfKey(caller, users.id),
  );
  const forEachMember = { forEach: users, userId: users.id };
  return change(ctx, caller, {
    require: [
      !!group &&
        rule(not(namesMissingGroup(JSON.stringify([group]))), 'VALIDATION_FAILED', {
          field: 'group',
          message: phrase('Group not found.'),
        }),
      user_ids &&
        rule(
          sql`(select count(*) from users where id in ${user_ids} and erased_at is null) = ${new Set(user_ids).size}`,
          'NOT_FOUND',
          { field: 'user_ids', message: USER_NOT_FOUND },
        ),
      rule(sql`not exists (select 1 from users where ${isExtended} limit 1 offset ${int(MAX_EXTENDED)})`, 'TOO_LARGE', {
        message: phrase('You can extend up to {n} memberships at once. Choose a group, or select them.'),
        values: { n: MAX_EXTENDED },
      }),
      onlyIf(
        sql`exists (select 1 from users where ${isExtended} and +${users.role} = 'admin')`,
        mustHaveAuthenticatedRecently(ctx, caller),
      ),
    ],
    events: [
      MembershipsExtended({
        data: {
          group,
          extend_by: extend_by ? toDurationText(extend_by) : undefined,
          expires_at: toEventTime(expires_at),
        },
      }),
      UserUpdated({ ...forEachMember, when: isExtended, reason, data: { fields: ['expires_at'] } }),
      UserRenewed({ ...forEachMember, when: allOf(isExtended, isBroughtBack(ctx, end)) }),
    ],
    parts: accessChangeOfMany(thisChange.userIds, expirySetByAdmin(ctx, end)),
    result: selectValue(sql<number>`(select count(distinct user_id) from ${thisChange.userIds})`),
    bulk: user_ids?.length !== 1,
  });
});
