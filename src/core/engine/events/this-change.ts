import type { SQL } from 'drizzle-orm';
import { eq, sql } from 'drizzle-orm';
import { rowWhere } from '../../../db/row.ts';
import type { EventKind } from '../event.ts';
import { events } from './events.sql.ts';

const id = sql`${sql.placeholder('changeId')}`;
const firstEvent = rowWhere(events, eq(events.id, id));

/**
 * The change that is being made, as its events record it. Use it in `write`, `afterJobs` and `result`.
 * When a repeated request is replayed it is the original change, so the result shows what the original made.
 */
export const thisChange = {
  id,
  // These come from its first event.
  actorId: firstEvent.get(events.actor_id),
  userId: firstEvent.get(events.user_id),
  inviteId: firstEvent.get(events.invite_id),
  data: (key: string): SQL => firstEvent.get(sql`${events.data} ->> ${key}`),
  // These come from all of its events, and are for `in`.
  eventIds: sql`(select id from events where change_id = ${id})`,
  userIds: sql`(select user_id from events where change_id = ${id})`,
  inviteIds: sql`(select invite_id from events where change_id = ${id})`,
  hasEvent: (kind: EventKind): SQL =>
    sql`exists (select 1 from events where change_id = ${id} and +type = ${kind.type})`,
};
