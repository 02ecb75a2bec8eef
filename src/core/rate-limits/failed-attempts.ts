// Only wrong guesses are counted, so that a crowd behind one address is not held up by being right.
import { sql } from 'drizzle-orm';
import { asFlag, gather, values, writes } from '../../db/query.ts';
import type { Rule, Rules } from '../../db/rule.ts';
import type { Refusal } from '../../refusal.ts';
import { MINUTE } from '../../settings/duration.ts';
import type { Context } from '../context.ts';
import { type Limit, limit } from './rate-limit.ts';

const MISSES_A_MINUTE = 20;
/** An application passes on the typos of all its users. */
const MISSES_A_MINUTE_BY_KEY = 1000;

/** The limit on wrong guesses from the caller's address. There is none where there is no address. */
export const fromThisAddress = (ctx: Context, secret: 'codes' | 'passwords' | 'tokens'): Limit[] =>
  ctx.address
    ? [limit(ctx, `wrong ${secret}`, ctx.address, ctx.standing ? MISSES_A_MINUTE_BY_KEY : MISSES_A_MINUTE, MINUTE)]
    : [];

/** Counts a wrong guess, and gives its refusal. Guesses that raced past a limit are not told that they were wrong. */
export async function missed(ctx: Context, limits: Limit[], refusal: Refusal): Promise<Refusal> {
  if (!limits.length) return refusal;
  const { exceeded } = await ctx.db.run(
    gather({
      counted: writes(...limits.flatMap((each) => each.count())),
      exceeded: values(Object.fromEntries(limits.map((each, index) => [index, asFlag(each.isExceeded)]))),
    }),
  );
  return (await limits.find((_, index) => exceeded[index])?.hasRoom.otherwise()) ?? refusal;
}

/** The rule that a guess is right, behind its limits. */
export const guess = (ctx: Context, limits: Limit[], isRight: Rule): Rules => [
  limits.map(({ hasRoom }) => hasRoom),
  { holds: isRight.holds, otherwise: async () => missed(ctx, limits, await isRight.otherwise()) },
];

/**
 * Once an account has had ten wrong passwords from anywhere, each address gets two. That slows a guesser
 * with many addresses, and leaves the owner their own tries.
 */
export function onThisAccount(ctx: Context, name: string): Limit {
  const anywhere = limit(ctx, 'wrong passwords for', name, 10, 5 * MINUTE);
  const here = limit(ctx, 'wrong passwords for, from', `${name} ${ctx.address}`, 2, 5 * MINUTE);
  return {
    hasRoom: { holds: sql`(${anywhere.hasRoom.holds} or ${here.hasRoom.holds})`, otherwise: here.hasRoom.otherwise },
    count: () => [...anywhere.count(), ...here.count()],
    isExceeded: sql`(${anywhere.isExceeded} and ${here.isExceeded})`,
  };
}
