import { type SQL, sql } from 'drizzle-orm';
import { asValue, db, int, type Statement, values } from '../../db/query.ts';
import { read } from '../../db/read.ts';
import type { Rule } from '../../db/rule.ts';
import { Refusal } from '../../refusal.ts';
import { HOUR } from '../../settings/duration.ts';
import { span } from '../../wording/time.ts';
import type { Context } from '../context.ts';
import { keyedHash } from '../secrets.ts';
import { attempts } from './rate-limits.sql.ts';

/** At most so many of something in any span of that length. */
export interface Limit {
  /** The rule that there is room for one more. */
  hasRoom: Rule & { holds: SQL };
  /** Counts one, where the condition holds. */
  count(when?: SQL): Statement[];
  isExceeded: SQL;
}

/** `whose` is an id as SQL, or any text, which is stored only as a keyed hash. */
export function limit(ctx: Context, name: string, whose: SQL | string, most: number, per: number): Limit {
  const key =
    typeof whose === 'string' ? sql`${keyedHash(ctx, name, whose).slice(0, 22)}` : sql`(${name} || ':' || ${whose})`;
  // When the nth newest stops counting, or null if there are not that many.
  const nthEnds = (nth: number) =>
    sql`(select expires_at from attempts where key = ${key} and expires_at > ${ctx.now()} order by expires_at desc limit 1 offset ${int(nth - 1)})`;
  return {
    hasRoom: {
      get holds() {
        return sql`${nthEnds(most)} is null`;
      },
      async otherwise() {
        const { at } = await read(ctx, { result: values({ at: asValue<number | null>(nthEnds(most)) }) });
        const wait = Math.max(1000, (at ?? 0) - ctx.now());
        return new Refusal('RATE_LIMITED', {
          values: { wait: span(ctx.t, wait) },
          retryAfterSeconds: Math.ceil(wait / 1000),
        });
      },
    },
    count: (when = sql`true`) => [db.insert(attempts).select(sql`select ${key}, ${ctx.now() + per} where ${when}`)],
    isExceeded: sql`${nthEnds(most + 1)} is not null`,
  };
}

/** What anyone can do with no invite is held to a rate by address. An application with a key minds its own visitors. */
export const floodLimit = (ctx: Context, name: string): Limit | undefined =>
  ctx.address && !ctx.standing ? limit(ctx, name, ctx.address, 100, HOUR) : undefined;
