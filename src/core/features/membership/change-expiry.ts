// An admin sets one member's expiry.

import type { SQL } from 'drizzle-orm';
import { inArray, isNotNull, sql } from 'drizzle-orm';
import { db } from '../../../db/query.ts';
import { allOf } from '../../../db/sql.ts';
import { phrase } from '../../../wording/translate.ts';
import type { Caller } from '../../engine/callers/caller.ts';
import type { Context, WithClock } from '../../engine/context.ts';
import { thisChange } from '../../engine/events/this-change.ts';
import type { Part } from '../../engine/operations/part.ts';
import { part } from '../../engine/operations/part.ts';
import { onlyIf } from '../../engine/rule.ts';
import { UserUpdated } from '../../model/users/events.ts';
import { canManageRole, mustBeRecentToMakeAdmin, mustNotBeCreatorOfKey } from '../../model/users/role-rules.ts';
import type { UserId, UserRow } from '../../model/users/row.ts';
import { statusAt } from '../../model/users/status.ts';
import { users } from '../../model/users/users.sql.ts';
import { UserRenewed } from './events.ts';
import { expiryValues } from './expiry.ts';

export const OWN_MEMBERSHIP = phrase("You can't extend your own membership. Ask another admin.");

/** The invitees whose expiry follows this user's, however far down the tree. */
const inviteesExpiringWith = (id: UserId): SQL =>
  sql`(with recursive bound(id) as (
    select invitee.id from users invitee where invitee.invited_by_id = ${id} and invitee.expires_with_inviter
    union all select invitee.id from bound join users invitee on invitee.invited_by_id = bound.id where invitee.expires_with_inviter)
  select id from bound)`;

/** Over the columns of `users`. */
export const isBroughtBack = (ctx: WithClock, end: SQL): SQL =>
  sql`${statusAt(ctx.now())} = 'expired' and coalesce(${end} > ${ctx.now()}, true)`;

/** The values for an end that an admin has chosen. It replaces whatever their invite or their inviter gave them. */
export const expirySetByAdmin = (ctx: WithClock, end: SQL) => ({
  ...expiryValues(ctx, end),
  expires_with_inviter: null,
  membership_duration: null,
});

export function expiryChange(ctx: Context, caller: Caller, user: UserRow, expiresAt: Date | null): Part {
  const end = sql`${expiresAt?.getTime() ?? null}`;
  const isExtended = user.matches(
    sql`${users.expires_at} is not null and coalesce(${end} > ${users.expires_at}, true)`,
  );
  const isShortenedToo = allOf(
    user.matches(sql`coalesce(${users.expires_at} > ${end}, true)`),
    inArray(users.id, inviteesExpiringWith(user.id)),
    sql`+${users.expires_at} > ${end} and ${users.erased_at} is null`,
    canManageRole(ctx, caller, users.role),
  );
  const data = { fields: ['expires_at'], expires_at: expiresAt?.toISOString() };
  return part({
    require: [
      onlyIf(isExtended, [
        user.mustNotBeOwnAccountOf(caller, OWN_MEMBERSHIP),
        mustBeRecentToMakeAdmin(ctx, caller, user.role),
      ]),
      mustNotBeCreatorOfKey(caller, user.id),
    ],
    events: [
      UserRenewed({ userId: user.id, when: user.matches(isBroughtBack(ctx, end)) }),
      !!expiresAt && UserUpdated({ forEach: users, when: isShortenedToo, userId: users.id, data }),
    ],
    write: !!expiresAt && db.update(users).set(expiryValues(ctx, end)).where(isShortenedToo),
    accessChanged: { userIds: thisChange.userIds },
    parts: user.accessChange(expirySetByAdmin(ctx, end)),
  });
}

/** For `guestlist admin --promote`, as the operator must end up with an admin who stays. */
export const permanentMembership = (ctx: Context, user: UserRow): Part =>
  part({
    events: [
      UserUpdated({
        userId: user.id,
        data: { fields: ['expires_at'], expires_at: null },
        when: user.matches(isNotNull(users.expires_at)),
      }),
      UserRenewed({ userId: user.id, when: user.isExpired }),
    ],
    parts: user.accessChange(expirySetByAdmin(ctx, sql`null`)),
  });
