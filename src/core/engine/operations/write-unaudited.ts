import type { Query, Statements } from '../../../db/query.ts';
import { combine, constant, writes } from '../../../db/query.ts';
import type { Context } from '../context.ts';
import type { Rules } from '../rule.ts';
import { flattenRules, toCheck } from '../rule.ts';
import type { AuthorizedCaller } from './operation.ts';
import { abortIfStale, mustMatchAllow, preventRestart } from './operation.ts';

/**
 * Like `change`, but with no event and no idempotency key. It is for rows that expire within minutes and grant nothing
 * by themselves: counted attempts, and challenges.
 */
export async function writeUnaudited<T = void>(
  ctx: Context,
  caller: AuthorizedCaller,
  { require, write, result = constant(undefined as T) }: { require?: Rules; write: Statements; result?: Query<T> },
): Promise<T> {
  const rules = flattenRules([caller.guards?.read, caller.guards?.change, mustMatchAllow(ctx, caller), require]);
  const written = writes(abortIfStale(ctx, caller), rules.map(toCheck), write);
  const committed = await ctx.db.write(combine({ written, result }));
  preventRestart(caller);
  return committed.result;
}
