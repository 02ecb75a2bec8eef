import { and, eq, isNull, lte, type SQL, sql } from 'drizzle-orm';
import { asValue, db, first, int, type Query, type Statement } from '../../db/query.ts';
import { read } from '../../db/read.ts';
import type { Rule } from '../../db/rule.ts';
import { Refusal } from '../../refusal.ts';
import { utcMinute } from '../../wording/time.ts';
import { phrase } from '../../wording/translate.ts';
import type { Actor } from '../access/caller.ts';
import { rankOf, staffRank } from '../access/roles.ts';
import { users } from '../accounts/accounts.sql.ts';
import { ofUser, type UserId } from '../accounts/user.ts';
import type { Context } from '../context.ts';
import { invites } from '../invites/invites.sql.ts';
import { earnedAfter, waitFor } from './schedule.ts';

export interface Allowance {
  invites_remaining: number;
  next_invite_at: Date | null;
  /** When each invite that is still to come arrives. */
  coming_invites: Date[];
}

// No balance is stored. It is derived from the clock and the invites, so a late alarm withholds nothing.
const earned = (ctx: Context): SQL =>
  sql`(case when ${users.approved_at} is null then 0
    when ${rankOf(ctx, users.role)} >= ${staffRank(ctx)} then ${int(ctx.settings.MAX_INVITES)}
    else ${earnedAfter(ctx, sql`max(0, ${ctx.now()} - ${users.approved_at})`)} end)`;

function spent(ctx: Context): SQL {
  const generated = sql`select count(*) from invites made where made.created_by_id = ${users.id} and made.from_allowance = 1`;
  if (!ctx.settings.REFUND_UNUSED_INVITES) {
    return sql`((${generated}) + ${users.deleted_used_invites} + ${users.deleted_unused_invites})`;
  }
  const isOpen = sql`made.ended is null and (made.expires_at is null or made.expires_at > ${ctx.now()})`;
  return sql`((${generated} and (made.uses > 0 or ${isOpen})) + ${users.deleted_used_invites})`;
}

/** Below zero when an admin has taken more than was left. */
export const balance = (ctx: Context): SQL => sql`(${earned(ctx)} + ${users.extra_invites} - ${spent(ctx)})`;

export function selectAllowance(ctx: Context, id: UserId): Query<Allowance> {
  const fields = {
    since: users.approved_at,
    earned: asValue<number>(earned(ctx)),
    balance: asValue<number>(balance(ctx)),
  };
  return first(db.select(fields).from(users).where(eq(users.id, id))).map((user) => {
    if (!user?.since) return { invites_remaining: 0, next_invite_at: null, coming_invites: [] };
    const since = user.since.getTime();
    // Grants that only pay off a debt bring nothing that can be used.
    const next = user.earned + 1 + Math.max(0, -user.balance);
    const coming = Array.from(
      { length: ctx.settings.MAX_INVITES - next + 1 },
      (_, n) => new Date(since + waitFor(ctx, next + n)),
    );
    return { invites_remaining: Math.max(0, user.balance), next_invite_at: coming[0] ?? null, coming_invites: coming };
  });
}

export const hasInviteLeft = (ctx: Context, actor: Actor): Rule => ({
  holds: sql`${ofUser(actor.userId, balance(ctx))} > 0`,
  async otherwise() {
    const { next_invite_at } = await read(ctx, { result: selectAllowance(ctx, actor.userId) });
    return new Refusal('NO_INVITES_LEFT', {
      message: next_invite_at ? phrase('You have no invites left. You get your next one on {date}.') : undefined,
      values: next_invite_at ? { date: utcMinute(next_invite_at) } : undefined,
      details: { next_invite_at },
    });
  },
});

/**
 * Spending a refund ends the expired invites behind it for good. Otherwise a registration that read the
 * clock a moment earlier could still use one, and one invite would yield both an account and its refund.
 */
export const sealRefunds = (ctx: Context, id: UserId): Statement[] =>
  ctx.settings.REFUND_UNUSED_INVITES
    ? [
        db
          .update(invites)
          .set({ ended: 'expired', ended_at: sql`${invites.expires_at}` })
          .where(
            and(
              eq(invites.created_by_id, id),
              eq(invites.from_allowance, true),
              isNull(invites.ended),
              lte(invites.expires_at, new Date(ctx.now())),
            ),
          ),
      ]
    : [];
