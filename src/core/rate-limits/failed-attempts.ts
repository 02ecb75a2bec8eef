// Limits on guessing a secret. Only failures count, so successful logins from a shared IP address are never limited.

import { sql } from 'drizzle-orm';
import type { RefusalCode } from '../../refusal.ts';
import { MINUTE } from '../../settings/duration.ts';
import type { Caller } from '../access/caller.ts';
import type { Context } from '../context.ts';
import { commitRefusal } from '../operations/read.ts';
import type { Rule, Rules } from '../operations/rule.ts';
import { rule } from '../operations/rule.ts';
import type { RateLimit } from './rate-limit.ts';
import { rateLimit } from './rate-limit.ts';

const FAILURES_PER_MINUTE = 20;
/** An application passes on the typos of all its users. */
const FAILURES_PER_MINUTE_FOR_API_KEY = 1000;

/** The limit on the caller's failed attempts at one kind of secret. Jobs and commands have none. */
export function failureLimits(ctx: Context, caller: Caller, secret: 'codes' | 'passwords' | 'tokens'): RateLimit[] {
  if (!caller.rateLimitKey) return [];
  const max = caller.kind === 'api_key' ? FAILURES_PER_MINUTE_FOR_API_KEY : FAILURES_PER_MINUTE;
  return [rateLimit(ctx, { name: `wrong ${secret}`, of: caller.rateLimitKey, max, per: MINUTE })];
}

/**
 * Once an account has had ten wrong passwords from anywhere, each IP address gets two more. That slows down an
 * attacker with many addresses, and leaves the owner their own attempts.
 */
export function accountLoginLimit(ctx: Context, caller: Caller, login: string): RateLimit {
  const per = 5 * MINUTE;
  const fromAnywhere = rateLimit(ctx, { name: 'wrong passwords for', of: login, max: 10, per });
  const fromCaller = rateLimit(ctx, {
    name: 'wrong passwords for, from',
    of: `${login} ${caller.rateLimitKey}`,
    max: 2,
    per,
  });
  const hasRoom = sql`(${fromAnywhere.hasRoom} or ${fromCaller.hasRoom})`;
  return {
    hasRoom,
    mustHaveRoom: { ...fromCaller.mustHaveRoom, condition: hasRoom },
    count: (when) => [...fromAnywhere.count(when), ...fromCaller.count(when)],
  };
}

export const mustHaveRoom = (limits: RateLimit[]): Rule[] => limits.map((limit) => limit.mustHaveRoom);

const countingFailure = (limits: RateLimit[], mustBeRight: Rule): Rule =>
  limits.length ? { ...mustBeRight, writesOnRefusal: () => limits.flatMap((limit) => limit.count()) } : mustBeRight;

/** The rule that a secret is right, behind its limits. A failure is counted, and at the limit even a right guess waits. */
export const rateLimited = (limits: RateLimit[], mustBeRight: Rule): Rules => [
  mustHaveRoom(limits),
  countingFailure(limits, mustBeRight),
];

/** Counts a failure that was found outside the database, such as a wrong password, and throws its refusal. */
export const recordFailedAttempt = (ctx: Context, limits: RateLimit[], code: RefusalCode): Promise<never> =>
  commitRefusal(ctx, mustHaveRoom(limits), countingFailure(limits, rule(false, code)));
