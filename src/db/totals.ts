import { sql } from 'drizzle-orm';
import { DAY } from '../settings/duration.ts';
import type { EventType } from './events.ts';
import { db, int, type Statement } from './query.ts';

const COUNTED: EventType[] = [
  'invite.created',
  'user.registered',
  'user.approved',
  'user.denied',
  'referral.joined',
  'referral.holding',
  'referral.confirmed',
  'referral.failed',
];

/** Days since 1970, in UTC. */
export const dayOf = (ms: number): number => Math.floor(ms / DAY);

/** Adds a change's events to the daily totals. */
export const addToTotals = (changeId: string, types: EventType[], now: number): Statement[] =>
  COUNTED.filter((type) => types.includes(type)).map((type) =>
    db.run(
      sql`insert into daily_totals (type, day, count)
        select ${type}, ${int(dayOf(now))}, count(*) from events where change_id = ${changeId} and +type = ${type}
        on conflict do update set count = count + excluded.count`,
    ),
  );
