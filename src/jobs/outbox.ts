import { inArray, sql } from 'drizzle-orm';
import type { Context } from '../core/context.ts';
import { jobs, type Lane } from '../core/jobs/jobs.sql.ts';
import { events } from '../db/change.sql.ts';
import type { EventType } from '../db/events.ts';
import { EVENT_TYPES } from '../db/events.ts';
import { nextIds } from '../db/ids.ts';
import { constant, db, int, Query, type Statement, selectAll } from '../db/query.ts';
import { MESSAGES_AT_ONCE, type Ticket } from './queues.ts';
import type { Subscriber } from './subscriber.ts';

function insertJobs(ctx: Context, subscriber: Subscriber, changeId: string, lane: Lane): Statement {
  const { name, targets } = subscriber;
  const isWanted =
    subscriber.events === EVENT_TYPES ? sql`true` : inArray(sql`+${events.type}`, [...subscriber.events]);
  return db.run(
    sql`insert into jobs (id, event_id, subscriber, lane, status, payload, run_at)
      select ${nextIds(jobs, changeId)}, event_id, subscriber, ${subscriber.lane ?? lane}, 'pending', payload, run_at
      from (select ${events.id} as event_id, ${targets ? sql`${name} || ':' || target.id` : name} as subscriber,
          ${subscriber.freeze?.(ctx) ?? '{}'} as payload, ${subscriber.dueAt?.(ctx) ?? ctx.now()} as run_at
        from ${events} ${targets && sql`cross join ${targets}`} where ${events.change_id} = ${changeId} and ${isWanted})
      where payload is not null and run_at is not null`,
  );
}

/** The statements that give each subscriber its jobs for a change. They answer with the first few to fall due. */
export function addJobs(
  ctx: Context,
  subscribers: Subscriber[],
  changeId: string,
  types: EventType[],
  lane: Lane,
): Query<Ticket[]> {
  const interested = subscribers.filter((subscriber) => subscriber.events.some((type) => types.includes(type)));
  if (!interested.length) return constant([]);
  const added = selectAll<{ id: string; lane: Lane; run_at: number }>(
    sql`select id, lane, run_at from jobs where event_id in (select id from events where change_id = ${changeId})
      order by run_at limit ${int(MESSAGES_AT_ONCE)}`,
  ).map((found) => found.map((job) => ({ ...job, run_at: new Date(job.run_at) })));
  const inserts = interested.map((subscriber) => insertJobs(ctx, subscriber, changeId, lane));
  return new Query([...inserts, ...added.statements], (results) => added.decode(results.slice(-1)));
}
