import type { SQL } from 'drizzle-orm';
import { eq, sql } from 'drizzle-orm';
import { db } from '../../../db/query.ts';
import { selectValue } from '../../../db/select.ts';
import { int } from '../../../db/sql.ts';
import { Refusal } from '../../../refusal.ts';
import { formatUtcTime } from '../../../wording/time.ts';
import { phrase } from '../../../wording/translate.ts';
import type { Context } from '../../engine/context.ts';
import { change } from '../../engine/operations/change.ts';
import { operation } from '../../engine/operations/operation.ts';
import type { Rule } from '../../engine/rule.ts';
import { nextWeekAt, thisWeek } from './calendar.ts';
import { TokensGranted, TokensReset } from './events.ts';
import { referrals, tokenGrants } from './referrals.sql.ts';

/** No balance is stored. It is this week's tokens and grants, less the referrals that have taken one. */
export function tokensLeft(ctx: Context, inviterId: SQL | string): SQL<number> {
  const week = thisWeek(ctx);
  return sql`max(0, ${int(ctx.settings.REFERRAL_TOKENS)}
    + coalesce((select amount from token_grants where week = ${week} and referrer_id = ${inviterId}), 0)
    - (select count(*) from referrals spent where spent.token_week = ${week} and spent.inviter_id = ${inviterId}))`;
}

export const mustHaveTokenLeft = (ctx: Context, inviterId: string): Rule => ({
  condition: sql`${tokensLeft(ctx, inviterId)} > 0`,
  refusal: () =>
    new Refusal('NO_INVITES_LEFT', {
      message: phrase('This link has reached its weekly limit. Try again on {date}.'),
      values: { date: formatUtcTime(nextWeekAt(ctx)) },
    }),
});

/** Adds to this week's tokens, or takes some away but never below zero. It returns the number left. */
export const grantTokens = operation(
  'admin',
  (ctx, caller, inviterId: string, amount: number): Promise<number> =>
    change(ctx, caller, {
      events: [TokensGranted({ data: { inviter_id: inviterId, amount } })],
      write: db
        .insert(tokenGrants)
        .values({
          week: thisWeek(ctx),
          referrer_id: inviterId,
          amount: sql`max(${int(amount)}, -${tokensLeft(ctx, inviterId)})`,
        })
        .onConflictDoUpdate({
          target: [tokenGrants.week, tokenGrants.referrer_id],
          set: { amount: sql`amount + excluded.amount` },
        }),
      result: selectValue(tokensLeft(ctx, inviterId)),
    }),
);

/** Gives everyone exactly a week's tokens. A referral from before the reset refunds nothing if it fails. */
export const resetTokens = operation(
  'admin',
  (ctx, caller): Promise<void> =>
    change(ctx, caller, {
      events: [TokensReset()],
      write: [
        db
          .update(referrals)
          .set({ token_week: null })
          .where(eq(referrals.token_week, thisWeek(ctx))),
        db.delete(tokenGrants).where(eq(tokenGrants.week, thisWeek(ctx))),
      ],
    }),
);
