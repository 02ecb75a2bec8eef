// When a membership ends. All of this is SQL over the columns of `users`, unless it takes the values as arguments.

import type { SQL, SQLWrapper } from 'drizzle-orm';
import { sql } from 'drizzle-orm';
import { int } from '../../../db/sql.ts';
import { DAY } from '../../../settings/duration.ts';
import { rankOf, staffRank } from '../../engine/callers/roles.ts';
import type { WithClock } from '../../engine/context.ts';
import type { Part } from '../../engine/operations/part.ts';
import { part } from '../../engine/operations/part.ts';
import { invites } from '../../model/invites/invites.sql.ts';
import type { InviteRow } from '../../model/invites/row.ts';
import { UserUpdated } from '../../model/users/events.ts';
import type { UserRow } from '../../model/users/row.ts';
import { users } from '../../model/users/users.sql.ts';

export const FIRST_WARNING = 7 * DAY;
const WARNINGS = [FIRST_WARNING, DAY];
const NEVER = int(Number.MAX_SAFE_INTEGER);

/** The earliest of these ends, where null is never. */
const earliestOf = (...ends: SQLWrapper[]): SQL =>
  sql`nullif(min(${sql.join(
    ends.map((end) => sql`coalesce(${end}, ${NEVER})`),
    sql`, `,
  )}), ${NEVER})`;

/** An erased account keeps its expiry, so that deleting it frees nobody from this limit. */
export const inviterExpiry = (inviterId: SQLWrapper): SQL =>
  sql`(select inviter.expires_at from users inviter where inviter.id = ${inviterId})`;

/** The first warning that is still ahead, or else the end itself. */
export function nextNoticeAt(ctx: WithClock, end: SQLWrapper): SQL {
  const warnings = WARNINGS.map((lead) => sql`when ends_at > ${ctx.now() + lead} then ${int(lead)}`);
  return sql`(select ends_at - case ${sql.join(warnings, sql` `)} else 0 end from (select ${end} as ends_at))`;
}

/** The values that give a user this end. Someone who has been announced as expired is not announced again. */
export const expiryValues = (ctx: WithClock, end: SQL) => ({
  expires_at: end,
  expiry_notice_at: sql`iif(${end} is ${users.expires_at} or max(${end}, ${users.expires_at}) <= ${ctx.now()},
    ${users.expiry_notice_at}, ${nextNoticeAt(ctx, end)})`,
});

/** The values that an approval sets. Unless an admin has set their expiry, it is no later than their inviter's. */
export function startOfMembership(ctx: WithClock) {
  const inviterEnd = inviterExpiry(users.invited_by_id);
  const end = sql`coalesce(${users.expires_at}, ${earliestOf(sql`${ctx.now()} + ${users.membership_duration}`, inviterEnd)})`;
  return {
    expires_at: end,
    expiry_notice_at: nextNoticeAt(ctx, end),
    expires_with_inviter: sql`${users.expires_at} is null and ${inviterEnd} is not null`,
    membership_duration: null,
  };
}

/**
 * What accepting an invite does to a member's expiry. It moves only later, and only by an invite that has a duration and
 * that no moderator created. Staff can read every invite's code, so theirs never moves.
 */
export function extensionByInvite(ctx: WithClock, member: UserRow, invite: InviteRow): Part & { applies: SQL } {
  const end = invite.get(sql`iif((select role from users where id = ${invites.created_by_id}) != 'admin', null,
    min(${ctx.now()} + ${invites.membership_duration}, coalesce(${inviterExpiry(invites.created_by_id)}, ${NEVER})))`);
  const isExtendedTo = (time: SQL) =>
    sql`${users.expires_at} < ${time} and ${rankOf(ctx, users.role)} < ${staffRank(ctx)}`;
  const applies = member.matches(isExtendedTo(end));
  const extended = part({
    events: [
      UserUpdated({
        userId: member.id,
        inviteId: invite.id,
        data: { fields: ['expires_at'] },
        when: applies,
        hints: { endMovesLater: true },
      }),
    ],
    write: sql`update users set expires_at = new_end, expiry_notice_at = ${nextNoticeAt(ctx, sql`new_end`)}, expires_with_inviter = null
      from (select ${end} as new_end) where ${member.where} and ${isExtendedTo(sql`new_end`)}`,
    accessChanged: { userId: member.id },
  });
  return { ...extended, applies };
}

/** An expiry as an event's data holds it. Null is never, and undefined is left out. */
export const toEventTime = (time?: Date | null): string | null | undefined => (time ? time.toISOString() : time);
