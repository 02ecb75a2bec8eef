import type { SQL } from 'drizzle-orm';
import { isNull, sql } from 'drizzle-orm';
import type { Statement } from '../../../db/query.ts';
import { selectValue } from '../../../db/select.ts';
import { allOf, int } from '../../../db/sql.ts';
import { Refusal } from '../../../refusal.ts';
import { HOUR, SECOND } from '../../../settings/duration.ts';
import { formatDuration } from '../../../wording/time.ts';
import type { Caller } from '../callers/caller.ts';
import type { Context } from '../context.ts';
import type { Rule } from '../rule.ts';
import { keyedHash } from '../secrets.ts';

/** At most so many of something in any period of a given length. */
export interface RateLimit {
  /** Whether one more is allowed. */
  hasRoom: SQL;
  /** The same as a rule. It refuses with RATE_LIMITED and says how long to wait. */
  mustHaveRoom: Rule;
  /** Counts one. With a condition, it counts only if that is true. */
  count(when?: SQL): Statement[];
  /** Counts one under an id, by which `refund` can take it back. */
  spend(attemptId: string): Statement[];
  refund(attemptId: string): Statement[];
  /** Forgets everything that it has counted. */
  clear(): Statement[];
}

interface RateLimitOptions {
  /** It is part of the stored key, so changing it starts the counts again. */
  name: string;
  /** Whom or what it counts: an id as SQL, or any text, which is stored only as a keyed hash. */
  of: SQL | string;
  max: number;
  per: number;
  /** How many of `max` each one takes. */
  weight?: number;
  /** While this is false, nothing is counted or refused. */
  onlyIf?: SQL;
  /** What to say in place of the usual message. It may use `{wait}`. */
  message?: string;
}

export function rateLimit(ctx: Context, options: RateLimitOptions): RateLimit {
  const { name, of, max, per, weight = 1, onlyIf, message } = options;
  const key = typeof of === 'string' ? sql`${keyedHash(ctx, name, of).slice(0, 22)}` : sql`(${name} || ':' || ${of})`;
  // When enough attempts have expired to leave room for this one. If there is room now, it is null.
  const fullUntil = sql<
    number | null
  >`(select expires_at from attempts where key = ${key} and expires_at > ${ctx.now()} order by expires_at desc limit 1 offset ${int(max - weight)})`;
  const hasRoom = onlyIf ? sql`(not (${onlyIf}) or ${isNull(fullUntil)})` : isNull(fullUntil);

  async function refusal(): Promise<Refusal> {
    const wait = Math.max(SECOND, ((await ctx.db.read(selectValue(fullUntil))) ?? 0) - ctx.now());
    return new Refusal('RATE_LIMITED', {
      message,
      values: { wait: formatDuration(ctx.t, wait) },
      retryAfterSeconds: Math.ceil(wait / SECOND),
    });
  }

  return {
    hasRoom,
    mustHaveRoom: { condition: hasRoom, refusal },
    count: (when = sql`true`) =>
      Array.from(
        { length: weight },
        () =>
          sql`insert into attempts (key, expires_at) select ${key}, ${ctx.now() + per} where ${allOf(when, onlyIf)}`,
      ),
    spend: (id) => [sql`insert into attempts (key, expires_at, id) values (${key}, ${ctx.now() + per}, ${id})`],
    refund: (id) => [sql`delete from attempts where key = ${key} and id = ${id}`],
    clear: () => [sql`delete from attempts where key = ${key}`],
  };
}

/**
 * Whom a limit for each visitor counts. An application's visitor is known only if it sends Guestlist-Client-IP, and is
 * counted apart from that address's other requests, so that an API key cannot lock anyone out of the site itself.
 */
export function visitorKey(caller: Caller): string | undefined {
  if (caller.kind === 'status_link') return caller.visitorKey;
  return caller.kind === 'api_key'
    ? caller.clientIp && `${caller.rateLimitKey} ${caller.clientIp}`
    : caller.rateLimitKey;
}

/** The limit on a form that anyone can send. An application that does not name its visitors limits them itself. */
export function publicFormLimits(ctx: Context, caller: Caller, name: string): RateLimit[] {
  const visitor = visitorKey(caller);
  return visitor ? [rateLimit(ctx, { name, of: visitor, max: 100, per: HOUR })] : [];
}

/** The limit on mails that anyone can have sent to one email. Each kind counts apart, so one cannot crowd out another. */
export const mailLimit = (ctx: Context, kind: string, email: string): RateLimit =>
  rateLimit(ctx, { name: `${kind} mails`, of: email, max: 3, per: HOUR });
