import { eq, type SQL, sql } from 'drizzle-orm';
import { change } from '../../db/change.ts';
import { asValue, db, int, values } from '../../db/query.ts';
import type { Actor } from '../access/caller.ts';
import { isAdmin } from '../access/rules.ts';
import type { Context } from '../context.ts';
import { thisWeek } from './calendar.ts';
import { referrals, tokenGrants } from './referrals.sql.ts';

/** No balance is stored. It is the week's tokens and grants, less the referrals that hold one. */
export function tokensLeft(ctx: Context, referrerId: SQL | string): SQL<number> {
  const week = thisWeek(ctx);
  return asValue(sql`max(0, ${int(ctx.settings.REFERRAL_TOKENS)}
    + coalesce((select amount from token_grants where week = ${week} and referrer_id = ${referrerId}), 0)
    - (select count(*) from referrals spent where spent.token_week = ${week} and spent.inviter_id = ${referrerId}))`);
}

/** Adds to this week's tokens, or takes as many as there are. It gives the number left. */
export const grantTokens = (ctx: Context, actor: Actor, referrerId: string, amount: number): Promise<number> =>
  change(ctx, {
    require: isAdmin(ctx, actor),
    event: { type: 'referral.tokens_granted', by: actor, data: { inviter_id: referrerId, amount } },
    write: [
      db
        .insert(tokenGrants)
        .values({
          week: thisWeek(ctx),
          referrer_id: referrerId,
          amount: sql`max(${int(amount)}, -${tokensLeft(ctx, referrerId)})`,
        })
        .onConflictDoUpdate({
          target: [tokenGrants.week, tokenGrants.referrer_id],
          set: { amount: sql`amount + excluded.amount` },
        }),
    ],
    result: values({ left: tokensLeft(ctx, referrerId) }).map(({ left }) => left),
  });

/** Gives everyone exactly a week's tokens. A referral from before then refunds nothing. */
export const resetTokens = (ctx: Context, actor: Actor): Promise<void> =>
  change(ctx, {
    require: isAdmin(ctx, actor),
    event: { type: 'referral.tokens_reset', by: actor },
    write: [
      db
        .update(referrals)
        .set({ token_week: null })
        .where(eq(referrals.token_week, thisWeek(ctx))),
      db.delete(tokenGrants).where(eq(tokenGrants.week, thisWeek(ctx))),
    ],
  });
