import { type Query, writes } from '../../../db/query.ts';
import { Refusal } from '../../../refusal.ts';
import type { Context } from '../context.ts';
import type { Change } from '../operations/change.ts';
import { change } from '../operations/change.ts';
import type { AuthorizedCaller } from '../operations/operation.ts';
import { writeUnaudited } from '../operations/write-unaudited.ts';
import type { Rule, Rules } from '../rule.ts';
import { flattenRules } from '../rule.ts';
import type { RateLimit } from './rate-limit.ts';

interface SpentAttempt<Found> {
  found: Found;
  /** Checks a password. If the site is too busy to, the attempt is given back. */
  verifyPassword(password: string, hash: string | null): Promise<boolean>;
  /** For a secret that was right. It makes the change, and gives the attempt back even if the change is refused. */
  changeAndRefund<T>(plan: Change<T>): Promise<T>;
}

/**
 * Counts an attempt and selects what is needed to check it, in one round trip. It is for a secret that is checked
 * outside the database, such as a password. However many guesses arrive at once, only those within the limit are checked.
 */
export async function spendAttempt<Found>(
  ctx: Context,
  caller: AuthorizedCaller,
  limit: RateLimit,
  { require, result }: { require?: Rules; result: Query<Found> },
): Promise<SpentAttempt<Found>> {
  const id = ctx.newId();
  const found = await writeUnaudited(ctx, caller, {
    require: [require, limit.mustHaveRoom],
    write: limit.spend(id),
    result,
  });
  return {
    found,
    verifyPassword: (password, hash) =>
      ctx.passwords.verify(password, hash).catch(async (error) => {
        await ctx.db.write(writes(limit.refund(id)));
        throw error;
      }),
    async changeAndRefund(plan) {
      let isRefunded = false;
      // A refusal that commits writes of its own can give the attempt back with them, and save a round trip.
      const refunding = (each: Rule): Rule => {
        const { writesOnRefusal } = each;
        if (!writesOnRefusal) return each;
        const refusal = () => {
          isRefunded = true;
          return each.refusal();
        };
        return { ...each, refusal, writesOnRefusal: () => [...writesOnRefusal(), ...limit.refund(id)] };
      };
      try {
        const ensure = flattenRules(plan.ensure).map(refunding);
        return await change(ctx, caller, { ...plan, write: [limit.refund(id), plan.write], ensure });
      } catch (error) {
        if (error instanceof Refusal && error.status < 500 && !isRefunded) await ctx.db.write(writes(limit.refund(id)));
        throw error;
      }
    },
  };
}
