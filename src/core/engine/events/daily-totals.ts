import type { SQL } from 'drizzle-orm';
import { sql } from 'drizzle-orm';
import type { Statement } from '../../../db/query.ts';
import { int } from '../../../db/sql.ts';
import { DAY } from '../../../settings/duration.ts';
import type { Context } from '../context.ts';
import type { EventKind, NewEvent } from '../event.ts';
import { thisChange } from './this-change.ts';

/** Days since 1970, in UTC. */
export const dayOf = (ms: number): number => Math.floor(ms / DAY);

export function addToDailyTotals(ctx: Context, newEvents: NewEvent[]): Statement[] {
  const types = new Set(newEvents.filter(({ counted }) => counted).map(({ type }) => type));
  return [...types].map(
    (type) => sql`insert into daily_totals (type, day, count)
      select ${type}, ${int(dayOf(ctx.now()))}, count(*) from events where change_id = ${thisChange.id} and +type = ${type}
      on conflict do update set count = count + excluded.count`,
  );
}

/** How many events of a counted type there have been since that day. */
export const totalOf = ({ type }: EventKind, sinceDay = 0): SQL<number> =>
  sql`(select coalesce(sum(count), 0) from daily_totals where type = ${type} and day >= ${sinceDay})`;

/** Takes back one event that was counted on that day, if the condition is true. */
export const removeFromDailyTotal = ({ type }: EventKind, day: SQL, condition: SQL): Statement =>
  sql`update daily_totals set count = count - 1 where type = ${type} and day = ${day} and ${condition}`;
