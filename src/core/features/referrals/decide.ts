// Staff can overrule the checks for one referral, which they name by its invitee's Discord id. Once that is
// erased, they name it by its own id.

import { eq, isNull, ne, or, sql } from 'drizzle-orm';
import { rowWhere } from '../../../db/row.ts';
import { selectOne } from '../../../db/select.ts';
import { allOf, int } from '../../../db/sql.ts';
import { DAY } from '../../../settings/duration.ts';
import { phrase } from '../../../wording/translate.ts';
import type { Context } from '../../engine/context.ts';
import { removeFromDailyTotal } from '../../engine/events/daily-totals.ts';
import type { WithReason } from '../../engine/fields.ts';
import { change } from '../../engine/operations/change.ts';
import { operation } from '../../engine/operations/operation.ts';
import { rule } from '../../engine/rule.ts';
import { confirmationFailure, isOwnReferralOf } from './eligibility.ts';
import { ReferralConfirmed, ReferralFailed } from './events.ts';
import type { Referral } from './list.ts';
import { referralFields } from './list.ts';
import { referrals, referrers } from './referrals.sql.ts';
import { confirmation, idsOf, inviterOf } from './states.ts';

function referralOf(ctx: Context, inviteeId: string) {
  const row = rowWhere(
    referrals,
    allOf(
      or(eq(referrals.invitee_id, inviteeId), eq(referrals.id, inviteeId)),
      ne(sql`+${referrals.status}`, 'reserved'),
    ),
  );
  return {
    ...row,
    mustExist: rule(row.exists, 'NOT_FOUND', { message: phrase('That person was not referred.') }),
    select: selectOne(referralFields(ctx), row),
  };
}

/** Takes the credit back. The token stays spent, so that gaming a campaign has a cost. */
export const voidReferral = operation(
  'staff',
  (ctx, caller, inviteeId: string, { reason }: WithReason): Promise<Referral> => {
    const referral = referralOf(ctx, inviteeId);
    const wasConfirmed = referral.matches(eq(referrals.status, 'confirmed'));
    const confirmedOnDay = referral.get(sql`${referrals.ended_at} / ${int(DAY)}`);
    return change(ctx, caller, {
      require: [
        referral.mustExist,
        rule(referral.matches(ne(referrals.status, 'failed')), 'ALREADY_DECIDED', {
          message: phrase('This referral has already failed.'),
        }),
      ],
      events: [ReferralFailed({ reason, data: { ...idsOf(referral), reason: 'voided' } })],
      write: [
        inviterOf(referral).update(
          {
            confirmed: sql`${referrers.confirmed} - 1`,
            most_confirmed: sql`max(${referrers.most_confirmed}, ${referrers.confirmed})`,
          },
          wasConfirmed,
        ),
        removeFromDailyTotal(ReferralConfirmed, confirmedOnDay, wasConfirmed),
        referral.update({ status: 'failed', failure: 'voided', check_at: null, ended_at: new Date(ctx.now()) }),
      ],
      result: referral.select,
    });
  },
);

/** Confirms a referral now, even one that has failed. It does not ask Discord: staff vouch for the invitee. */
export const confirmReferralNow = operation(
  'staff',
  (ctx, caller, inviteeId: string, { reason }: WithReason): Promise<Referral> => {
    const referral = referralOf(ctx, inviteeId);
    return change(ctx, caller, {
      require: [
        referral.mustExist,
        rule(referral.matches(ne(referrals.status, 'confirmed')), 'ALREADY_DECIDED', {
          message: phrase('This referral is already confirmed.'),
        }),
        rule(referral.matches(sql`not (${isOwnReferralOf(caller)})`), 'FORBIDDEN', {
          message: phrase("You can't confirm your own referral. Ask another staff member."),
        }),
        rule(referral.matches(isNull(confirmationFailure(ctx))), 'FORBIDDEN', {
          message: phrase(
            "This referral can't be confirmed, because one of the two is suspended or deleted, or the inviter isn't allowed to invite.",
          ),
        }),
      ],
      events: [ReferralConfirmed({ reason, data: idsOf(referral) })],
      parts: confirmation(ctx, referral),
      result: referral.select,
    });
  },
);
