// Limits on guessing a secret. Only failures count, so successful logins from a shared IP address are never limited.

import type { SQL } from 'drizzle-orm';
import { sql } from 'drizzle-orm';
import { allOf } from '../../../db/sql.ts';
import type { RefusalCode } from '../../../refusal.ts';
import { MINUTE } from '../../../settings/duration.ts';
import type { Caller } from '../callers/caller.ts';
import type { Context } from '../context.ts';
import { commitRefusal } from '../operations/read.ts';
import type { Rule, Rules } from '../rule.ts';
import { rule } from '../rule.ts';
import type { RateLimit } from './rate-limit.ts';
import { rateLimit, visitorKey } from './rate-limit.ts';

const FAILURES_PER_MINUTE = 20;
/** An application passes on the typos of all its users. */
const FAILURES_PER_MINUTE_FOR_API_KEY = 1000;

/** The limit on the caller's failed attempts at one kind of secret. Jobs and commands have none. */
export function failureLimits(ctx: Context, caller: Caller, secret: 'codes' | 'passwords' | 'tokens'): RateLimit[] {
  const limit = (of: string | undefined, max: number) =>
    of ? [rateLimit(ctx, { name: `wrong ${secret}`, of, max, per: MINUTE })] : [];
  return [
    ...limit(visitorKey(caller), FAILURES_PER_MINUTE),
    ...(caller.kind === 'api_key' ? limit(caller.rateLimitKey, FAILURES_PER_MINUTE_FOR_API_KEY) : []),
  ];
}

/**
 * Once an account has had ten wrong passwords from anywhere, each IP address gets two more. That slows down an
 * attacker with many addresses, and leaves the owner their own attempts. An API key can name any address that it likes,
 * so all of its visitors together get a hundred.
 */
export function accountLoginLimit(ctx: Context, caller: Caller, login: string): RateLimit {
  const limit = (name: string, of: string, max: number) => rateLimit(ctx, { name, of, max, per: 5 * MINUTE });
  const fromAnywhere = limit('wrong passwords for', login, 10);
  const fromVisitor = limit('wrong passwords for, from', `${login} ${visitorKey(caller) ?? caller.rateLimitKey}`, 2);
  const fromApiKey =
    caller.kind === 'api_key' ? [limit('wrong passwords for, by key', `${login} ${caller.rateLimitKey}`, 100)] : [];
  const all = [fromAnywhere, fromVisitor, ...fromApiKey];
  const hasRoom = sql`(${fromAnywhere.hasRoom} or ${allOf(fromVisitor.hasRoom, fromApiKey[0]?.hasRoom)})`;
  return {
    hasRoom,
    mustHaveRoom: { ...fromAnywhere.mustHaveRoom, condition: hasRoom },
    count: (when) => all.flatMap((each) => each.count(when)),
    spend: (id) => all.flatMap((each) => each.spend(id)),
    refund: (id) => all.flatMap((each) => each.refund(id)),
    clear: () => all.flatMap((each) => each.clear()),
  };
}

/** The limit on wrong passwords from someone who is logged in, and so may have stolen the session. */
export const currentPasswordLimit = (ctx: Context, userId: SQL): RateLimit =>
  rateLimit(ctx, { name: 'wrong current passwords', of: userId, max: 10, per: 15 * MINUTE });

export const mustHaveRoom = (limits: RateLimit[]): Rule[] => limits.map((limit) => limit.mustHaveRoom);

/** The same rule, counted against these limits when it refuses. */
export const countingFailure = (limits: RateLimit[], mustBeRight: Rule): Rule =>
  limits.length ? { ...mustBeRight, writesOnRefusal: () => limits.flatMap((limit) => limit.count()) } : mustBeRight;

/** The rule that a secret is right, behind its limits. A failure is counted, and at the limit even a right guess waits. */
export const rateLimited = (limits: RateLimit[], mustBeRight: Rule): Rules => [
  mustHaveRoom(limits),
  countingFailure(limits, mustBeRight),
];

/** Counts a failure that was found outside the database, such as a wrong password, and throws its refusal. */
export const recordFailedAttempt = (ctx: Context, limits: RateLimit[], code: RefusalCode): Promise<never> =>
  commitRefusal(ctx, mustHaveRoom(limits), countingFailure(limits, rule(false, code)));
