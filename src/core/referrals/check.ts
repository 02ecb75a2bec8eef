// The recurring check of open referrals against who is in the Discord server, and who has the required role.

import type { SQL } from 'drizzle-orm';
import { and, eq, inArray, isNotNull, lte, sql } from 'drizzle-orm';
import { asDate, asValue } from '../../db/fields.ts';
import type { Statement } from '../../db/query.ts';
import { combine, db, writes } from '../../db/query.ts';
import { selectAll, selectValue } from '../../db/select.ts';
import { listOf } from '../../db/sql.ts';
import { MINUTE } from '../../settings/duration.ts';
import { systemCaller } from '../access/caller.ts';
import type { Context } from '../context.ts';
import { change } from '../operations/change.ts';
import { operation } from '../operations/operation.ts';
import { ReferralCheckRequested } from './events.ts';
import { referrals } from './referrals.sql.ts';
import { confirmReferral, currentDeadline, deadlineFor, failReferral, nextCheckBy, startHold } from './states.ts';

/** A join time this close to ours is the same join. Our clock and Discord's differ, and joining takes a moment. */
const SAME_JOIN_WITHIN = 5 * MINUTE;

export const listDueReferrals = (ctx: Context, limit: number) =>
  ctx.db.read(
    selectAll(
      {
        id: referrals.id,
        invitee_id: referrals.invitee_id,
        status: referrals.status,
        joined_at: referrals.joined_at,
        deadline: asValue<number>(currentDeadline(ctx)),
      },
      { from: referrals, where: lte(referrals.check_at, new Date(ctx.now())), orderBy: referrals.check_at, limit },
    ),
  );
export type DueReferral = Awaited<ReturnType<typeof listDueReferrals>>[number];

/** What Discord said about an invitee. It is undefined if they are not in the server. */
export type ServerMembership = { hasRole: boolean; joinedAt: number } | undefined;

/** Starts the transition that the membership calls for, if any. Each transition checks its condition again as it writes. */
export function advanceReferral(
  ctx: Context,
  { id, status, joined_at, deadline }: DueReferral,
  membership: ServerMembership,
  seenAt: number,
): Promise<boolean> | undefined {
  const inviteeLeft = !membership || membership.joinedAt > joined_at.getTime() + SAME_JOIN_WITHIN;
  if (inviteeLeft) return failReferral(ctx, id, 'left', seenAt);
  const deadlinePassed = deadline <= seenAt;
  if (status === 'pending') {
    if (membership.hasRole) return startHold(ctx, systemCaller(ctx), id);
    return deadlinePassed ? failReferral(ctx, id, 'expired', seenAt) : undefined;
  }
  if (!membership.hasRole) return failReferral(ctx, id, 'lost_role', seenAt);
  return deadlinePassed ? confirmReferral(ctx, id, seenAt) : undefined;
}

/** Sets when these are checked again, and returns when any referral is next due. A failed lookup is retried in a minute. */
export async function rescheduleChecks(
  ctx: Context,
  unchangedIds: string[],
  failedIds: string[],
): Promise<Date | undefined> {
  const checkAgain = (ids: string[], latest: SQL) =>
    db
      .update(referrals)
      .set({ check_at: nextCheckBy(ctx, latest) })
      .where(and(inArray(referrals.id, listOf(ids)), sql`+${referrals.check_at} is not null`));
  const { nextDue } = await ctx.db.write(
    combine({
      updated: writes(
        checkAgain(unchangedIds, currentDeadline(ctx)),
        checkAgain(failedIds, sql`${ctx.now() + MINUTE}`),
      ),
      nextDue: selectValue(asDate(sql`(select min(check_at) from referrals where check_at is not null)`)),
    }),
  );
  return nextDue ?? undefined;
}

/** After the hold period changes, this brings forward the checks whose deadline is now sooner. */
export const rescheduleHolds = (ctx: Context): Statement =>
  db
    .update(referrals)
    .set({ check_at: sql`min(${referrals.check_at}, ${deadlineFor(ctx, 'holding')})` })
    .where(eq(referrals.status, 'holding'));

/** Makes referrals due for a check now, and returns how many. `forced` also ends every hold period. */
export const requestReferralCheck = operation(
  'staff',
  (ctx, caller, which: 'open' | 'forced' | 'finished holds'): Promise<number> => {
    const isHolding = eq(referrals.status, 'holding');
    const isChosen =
      which === 'finished holds'
        ? and(isHolding, lte(deadlineFor(ctx, 'holding'), ctx.now()))
        : isNotNull(referrals.check_at);
    return change(ctx, caller, {
      events: [ReferralCheckRequested({ data: { which } })],
      write: [
        which === 'forced' && db.update(referrals).set({ forced: true }).where(isHolding),
        db
          .update(referrals)
          .set({ check_at: new Date(ctx.now()) })
          .where(isChosen),
      ],
      result: selectValue(sql<number>`(select count(*) from ${referrals} where ${isChosen})`),
    });
  },
);
