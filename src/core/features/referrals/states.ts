// A referral goes from pending to holding when the invitee gets the required role, and to confirmed when they have
// kept it through the hold period. From pending or holding it can also go to failed.

import type { SQL, SQLWrapper } from 'drizzle-orm';
import { eq, gt, inArray, isNull, lte, sql } from 'drizzle-orm';
import type { Statements } from '../../../db/query.ts';
import type { Row } from '../../../db/row.ts';
import { rowWhere } from '../../../db/row.ts';
import { allOf } from '../../../db/sql.ts';
import { unlessRefused } from '../../../refusal.ts';
import { systemCaller } from '../../engine/callers/caller.ts';
import type { Context, WithSettings } from '../../engine/context.ts';
import type { NewEvent } from '../../engine/event.ts';
import { change } from '../../engine/operations/change.ts';
import type { AuthorizedCaller } from '../../engine/operations/operation.ts';
import { operation } from '../../engine/operations/operation.ts';
import type { Part, Parts } from '../../engine/operations/part.ts';
import { part } from '../../engine/operations/part.ts';
import { rule } from '../../engine/rule.ts';
import { confirmationFailure } from './eligibility.ts';
import { shownInviteeId } from './erased.ts';
import { MilestoneReached, ReferralConfirmed, ReferralFailed, ReferralHolding } from './events.ts';
import type { Failure } from './referrals.sql.ts';
import { referrals, referrers } from './referrals.sql.ts';

type ReferralRow = Row<typeof referrals>;

export const referralById = (id: string): ReferralRow => rowWhere(referrals, eq(referrals.id, id));

export const inviterOf = (referral: ReferralRow): Row<typeof referrers> =>
  rowWhere(referrers, eq(referrers.id, referral.get(referrals.inviter_id)));

/** The data of an event about a referral. */
export const idsOf = (referral: ReferralRow) => ({
  referral_id: referral.get(referrals.id),
  inviter_id: referral.get(referrals.inviter_id),
  invitee_id: referral.get(shownInviteeId),
});

/** When that status runs out, over the columns of `referrals`. A change to the hold period applies to holds under way. */
export const deadlineFor = (
  ctx: WithSettings,
  status: 'pending' | 'holding',
  holdingSince: SQLWrapper = referrals.holding_since,
): SQL =>
  status === 'pending'
    ? sql`(${referrals.joined_at} + ${ctx.settings.REFERRAL_TTL})`
    : sql`(${holdingSince} + iif(${referrals.forced}, 0, ${ctx.settings.REFERRAL_HOLD}))`;

export const currentDeadline = (ctx: Context): SQL =>
  sql`(case ${referrals.status} when 'pending' then ${deadlineFor(ctx, 'pending')} when 'holding' then ${deadlineFor(ctx, 'holding')} end)`;

/** The time of the next regular check, or `latest` if that is sooner. Regular checks fall on one shared interval, so that they batch. */
export function nextCheckBy(ctx: Context, latest: SQL): SQL {
  const every = ctx.settings.REFERRAL_CHECK_EVERY;
  return sql`min(${(Math.floor(ctx.now() / every) + 1) * every}, ${latest})`;
}

/** The time of the first check, for a referral that enters this status now. */
export const firstCheckFor = (ctx: Context, status: 'pending' | 'holding'): SQL =>
  nextCheckBy(ctx, deadlineFor(ctx, status, sql`${ctx.now()}`));

interface Transition {
  /** The state that the referral must be in, over the columns of `referrals`. */
  from: SQL;
  event(details: { data: ReturnType<typeof idsOf> & { reason?: string } }): NewEvent;
  reason?: string;
  write?: Statements;
  parts?: Parts;
}

/** Changes a referral's state. It returns false if the referral is no longer in the state that the change starts from. */
export function transition(
  ctx: Context,
  caller: AuthorizedCaller,
  id: string,
  { from, event, reason, write, parts }: Transition,
): Promise<boolean> {
  const referral = referralById(id);
  const changed = change(ctx, caller, {
    require: rule(referral.matches(from), 'ALREADY_DECIDED'),
    events: [event({ data: { ...idsOf(referral), reason } })],
    write,
    parts,
  });
  return unlessRefused(changed, 'ALREADY_DECIDED');
}

export const startHold = operation(
  'staff',
  (ctx, caller, id: string): Promise<boolean> =>
    transition(ctx, caller, id, {
      from: eq(referrals.status, 'pending'),
      event: ReferralHolding,
      write: referralById(id).update({
        status: 'holding',
        holding_since: new Date(ctx.now()),
        check_at: firstCheckFor(ctx, 'holding'),
      }),
    }),
);

/** Confirms a referral, whether a check or staff do it. */
export function confirmation(ctx: Context, referral: ReferralRow): Part {
  const inviter = inviterOf(referral);
  const newCount = inviter.get(sql`${referrers.confirmed} + 1`);
  const now = new Date(ctx.now());
  return part({
    events: [
      MilestoneReached({
        when: allOf(
          inArray(newCount, [ctx.settings.REWARD_TIER1, ctx.settings.REWARD_TIER2]),
          gt(newCount, inviter.get(referrers.most_confirmed)),
        ),
        data: { inviter_id: referral.get(referrals.inviter_id), confirmed: newCount },
      }),
    ],
    write: [
      referral.update({ status: 'confirmed', failure: null, check_at: null, ended_at: now }),
      inviter.update({ confirmed: newCount, confirmed_at: now }),
    ],
  });
}

/** `seenAt` is when the invitee was seen with the role. That counts only if the hold period had ended by then. */
export const confirmReferral = operation(
  'staff',
  (ctx, caller, id: string, seenAt: number): Promise<boolean> =>
    transition(ctx, caller, id, {
      from: allOf(
        eq(referrals.status, 'holding'),
        lte(deadlineFor(ctx, 'holding'), seenAt),
        isNull(confirmationFailure(ctx)),
      ),
      event: ReferralConfirmed,
      parts: confirmation(ctx, referralById(id)),
    }),
);

export function failReferral(ctx: Context, id: string, failure: Failure, seenAt: number): Promise<boolean> {
  const isOpen = inArray(referrals.status, ['pending', 'holding']);
  const seenInDiscord: Partial<Record<Failure, SQL>> = {
    left: isOpen,
    inviter_left: allOf(isOpen, lte(currentDeadline(ctx), seenAt)),
    screening: allOf(isOpen, lte(currentDeadline(ctx), seenAt)),
    // Staff may have validated them since they were seen without the role.
    lost_role: allOf(eq(referrals.status, 'holding'), lte(referrals.holding_since, new Date(seenAt))),
    expired: allOf(eq(referrals.status, 'pending'), lte(deadlineFor(ctx, 'pending'), seenAt)),
  };
  return transition(ctx, systemCaller(ctx), id, {
    from: seenInDiscord[failure] ?? allOf(isOpen, eq(confirmationFailure(ctx), failure)),
    event: ReferralFailed,
    reason: failure,
    write: referralById(id).update({
      status: 'failed',
      failure,
      token_week: null,
      check_at: null,
      ended_at: new Date(ctx.now()),
    }),
  });
}
