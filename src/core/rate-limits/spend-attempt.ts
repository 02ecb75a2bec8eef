import { combine, type Query, writes } from '../../db/query.ts';
import { Refusal } from '../../refusal.ts';
import type { Context } from '../context.ts';
import type { Change } from '../operations/change.ts';
import { change } from '../operations/change.ts';
import type { AuthorizedCaller } from '../operations/operation.ts';
import { mustMatchAllow } from '../operations/operation.ts';
import type { Rules } from '../operations/rule.ts';
import { flattenRules, toCheck } from '../operations/rule.ts';
import type { RateLimit } from './rate-limit.ts';

interface SpentAttempt<Found> {
  found: Found;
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
  const rules = [caller.guards?.read, caller.guards?.change, mustMatchAllow(ctx, caller), require, limit.mustHaveRoom];
  const { found } = await ctx.db.write(
    combine({ spent: writes(flattenRules(rules).map(toCheck), limit.spend(id)), found: result }),
  );
  return {
    found,
    async changeAndRefund(plan) {
      try {
        return await change(ctx, caller, { ...plan, write: [limit.refund(id), plan.write] });
      } catch (error) {
        if (error instanceof Refusal && error.status < 500) await ctx.db.write(writes(limit.refund(id)));
        throw error;
      }
    },
  };
}
