// The recurring check of open referrals against who is in the Discord server, and who has the required role.

import type { SQL } from 'drizzle-orm';
import { and, eq, inArray, isNotNull, lte, sql } from 'drizzle-orm';
import { asDate, asValue } from '../../../db/fields.ts';
import type { Statement } from '../../../db/query.ts';
import { combine, db, writes } from '../../../db/query.ts';
import { selectAll, selectValue } from '../../../db/select.ts';
import { listOf } from '../../../db/sql.ts';
import { MINUTE } from '../../../settings/duration.ts';
import { systemCaller } from '../../engine/callers/caller.ts';
import type { Context, WithSettings } from '../../engine/context.ts';
import { destinationByName } from '../../engine/jobs/destination-row.ts';
import { change } from '../../engine/operations/change.ts';
import { operation } from '../../engine/operations/operation.ts';
import { confirmationFailure, isOwnReferralOf, permanentFailure } from './eligibility.ts';
import { ReferralCheckRequested } from './events.ts';
import type { Failure } from './referrals.sql.ts';
import { referrals } from './referrals.sql.ts';
import { confirmReferral, currentDeadline, deadlineFor, failReferral, nextCheckBy, startHold } from './states.ts';

/** A join time this close to ours is the same join. Our clock and Discord's differ, and joining takes a moment. */
const SAME_JOIN_WITHIN = 5 * MINUTE;

export const listDueReferrals = (ctx: Context, limit: number) =>
  ctx.db.read(
    selectAll(
      {
        id: referrals.id,
        inviter_id: referrals.inviter_id,
        invitee_id: referrals.invitee_id,
        status: referrals.status,
        joined_at: referrals.joined_at,
        deadline: asValue<number>(currentDeadline(ctx)),
        permanent_failure: permanentFailure,
        confirmation_failure: confirmationFailure(ctx),
      },
      { from: referrals, where: lte(referrals.check_at, new Date(ctx.now())), orderBy: referrals.check_at, limit },
    ),
  );
export type DueReferral = Awaited<ReturnType<typeof listDueReferrals>>[number];

/** What Discord said about an invitee. It is undefined if they are not in the server. */
export type ServerMembership = { hasRole: boolean; isInScreening: boolean; joinedAt: number } | undefined;

/** The transition that the membership calls for, if any. Each checks its condition again as it writes. */
export function nextTransition(
  ctx: Context,
  { id, status, joined_at, deadline, permanent_failure, confirmation_failure }: DueReferral,
  membership: ServerMembership,
  seenAt: number,
  inviterIsInServer: () => Promise<boolean>,
): (() => Promise<boolean>) | undefined {
  const fail = (failure: Failure) => () => failReferral(ctx, id, failure, seenAt);
  if (permanent_failure) return fail(permanent_failure);
  if (!membership || membership.joinedAt > joined_at.getTime() + SAME_JOIN_WITHIN) return fail('left');
  if (status === 'holding' && !membership.hasRole) return fail('lost_role');
  if (status === 'pending' && membership.hasRole && !membership.isInScreening)
    return () => startHold(ctx, systemCaller(ctx), id);
  if (deadline > seenAt) return undefined;
  if (membership.isInScreening) return fail('screening');
  if (status === 'pending') return fail('expired');
  if (confirmation_failure) return fail(confirmation_failure);
  return async () =>
    (await inviterIsInServer()) ? confirmReferral(ctx, systemCaller(ctx), id, seenAt) : fail('inviter_left')();
}

/** When any referral is next due for a check. */
export const firstCheckDue: SQL = sql`(select min(check_at) from referrals where check_at is not null)`;

/** Makes these subscribers' jobs wait for a minute, or until no referral is due. */
export const deferJobs = (ctx: Context, subscribers: string[]): Promise<void> =>
  ctx.db.write(
    writes(subscribers.map((name) => destinationByName(ctx.now(), name).holdUntil(new Date(ctx.now() + MINUTE)))),
  );

/** Sets when these are checked again, and returns when any referral is next due. A failed lookup is retried in a minute. */
export async function rescheduleChecks(
  ctx: Context,
  { unchanged, failed = [], deferredJobs = [] }: { unchanged: string[]; failed?: string[]; deferredJobs?: string[] },
): Promise<Date | undefined> {
  const checkAgain = (ids: string[], latest: SQL) =>
    db
      .update(referrals)
      .set({ check_at: nextCheckBy(ctx, latest) })
      .where(and(inArray(referrals.id, listOf(ids)), sql`+${referrals.check_at} is not null`));
  const isFinished = sql`(${firstCheckDue} <= ${ctx.now()}) is not true`;
  const { nextDue } = await ctx.db.write(
    combine({
      updated: writes(
        checkAgain(unchanged, currentDeadline(ctx)),
        checkAgain(failed, sql`${ctx.now() + MINUTE}`),
        deferredJobs.map((name) => destinationByName(ctx.now(), name).endHoldIf(isFinished)),
      ),
      nextDue: selectValue(asDate(firstCheckDue)),
    }),
  );
  return nextDue ?? undefined;
}

/** After the hold period changes, this brings forward the checks whose deadline is now sooner. */
export const rescheduleHolds = (ctx: WithSettings): Statement =>
  db
    .update(referrals)
    .set({ check_at: sql`min(${referrals.check_at}, ${deadlineFor(ctx, 'holding')})` })
    .where(eq(referrals.status, 'holding'));

/** Makes referrals due for a check now, and returns how many. `forced` also ends every hold period, apart from the caller's own. */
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
        which === 'forced' &&
          db
            .update(referrals)
            .set({ forced: true })
            .where(and(isHolding, sql`not (${isOwnReferralOf(caller)})`)),
        db
          .update(referrals)
          .set({ check_at: new Date(ctx.now()) })
          .where(isChosen),
      ],
      result: selectValue(sql<number>`(select count(*) from ${referrals} where ${isChosen})`),
    });
  },
);
