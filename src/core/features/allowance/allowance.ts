// No balance is stored. It is worked out from the clock and the invites, so a late job withholds nothing.

import type { SQL } from 'drizzle-orm';
import { eq, sql } from 'drizzle-orm';
import type { Query, Statements } from '../../../db/query.ts';
import { selectFirst } from '../../../db/select.ts';
import { allOf, int } from '../../../db/sql.ts';
import { Refusal } from '../../../refusal.ts';
import { formatUtcTime } from '../../../wording/time.ts';
import { phrase } from '../../../wording/translate.ts';
import { rankOf, staffRank } from '../../engine/callers/roles.ts';
import type { Context } from '../../engine/context.ts';
import type { Rule } from '../../engine/rule.ts';
import { invites } from '../../model/invites/invites.sql.ts';
import { isExpiredButUnmarked, isOpenAt, markExpired } from '../../model/invites/status.ts';
import type { UserId } from '../../model/users/row.ts';
import { userById } from '../../model/users/row.ts';
import { users } from '../../model/users/users.sql.ts';
import { earnedAfter, waitFor } from './schedule.ts';

export interface Allowance {
  invites_remaining: number;
  next_invite_at: Date | null;
  /** When each invite that is still to come arrives. */
  coming_invites: Date[];
}

/** Over the columns of `users`, as are the next two. Staff have their whole allowance at once. */
const earnedInvites = (ctx: Context): SQL<number> =>
  sql`(case when ${users.approved_at} is null then 0
    when ${rankOf(ctx, users.role)} >= ${staffRank(ctx)} then ${int(ctx.settings.MAX_INVITES)}
    else ${earnedAfter(ctx, sql`max(0, ${ctx.now()} - ${users.approved_at})`)} end)`;

function spentInvites(ctx: Context): SQL {
  const generated = sql`select count(*) from invites where ${invites.created_by_id} = ${users.id} and ${invites.from_allowance} = 1`;
  return ctx.settings.REFUND_UNUSED_INVITES
    ? sql`((${generated} and (${invites.uses} > 0 or ${isOpenAt(ctx.now())})) + ${users.deleted_used_invites})`
    : sql`((${generated}) + ${users.deleted_used_invites} + ${users.deleted_unused_invites})`;
}

/** It is below zero when an admin has taken away more than was left. */
const inviteBalance = (ctx: Context): SQL<number> =>
  sql`(${earnedInvites(ctx)} + ${users.extra_invites} - ${spentInvites(ctx)})`;

export function selectAllowance(ctx: Context, id: UserId): Query<Allowance> {
  const fields = { approved_at: users.approved_at, earned: earnedInvites(ctx), balance: inviteBalance(ctx) };
  return selectFirst(fields, userById(ctx, id)).map((user) => {
    if (!user?.approved_at) return { invites_remaining: 0, next_invite_at: null, coming_invites: [] };
    const approvedAt = user.approved_at.getTime();
    // With a negative balance, the next few invites only bring it back to zero.
    const nextUsable = user.earned + 1 + Math.max(0, -user.balance);
    const coming = Array.from(
      { length: ctx.settings.MAX_INVITES - nextUsable + 1 },
      (_, n) => new Date(approvedAt + waitFor(ctx, nextUsable + n)),
    );
    return { invites_remaining: Math.max(0, user.balance), next_invite_at: coming[0] ?? null, coming_invites: coming };
  });
}

export const mustHaveInviteLeft = (ctx: Context, id: UserId): Rule => ({
  condition: userById(ctx, id).matches(sql`${inviteBalance(ctx)} > 0`),
  async refusal() {
    const { next_invite_at } = await ctx.db.read(selectAllowance(ctx, id));
    return new Refusal('NO_INVITES_LEFT', {
      message: next_invite_at ? phrase('You have no invites left. You get your next one on {date}.') : undefined,
      values: next_invite_at ? { date: formatUtcTime(next_invite_at) } : undefined,
      details: { next_invite_at },
    });
  },
});

/**
 * Before a member spends a refund, this marks the expired invites behind it as ended. Otherwise a registration that
 * read the clock a moment earlier could still use one, and one invite would give both an account and a refund.
 */
export const finalizeRefunds = (ctx: Context, id: UserId): Statements =>
  ctx.settings.REFUND_UNUSED_INVITES &&
  markExpired(
    allOf(eq(invites.created_by_id, id), eq(invites.from_allowance, true), sql`+(${isExpiredButUnmarked(ctx)})`),
  );
