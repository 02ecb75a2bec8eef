import type { SQL } from 'drizzle-orm';
import { sql } from 'drizzle-orm';
import type { EventKind } from '../event.ts';

const id = sql`${sql.placeholder('changeId')}`;
const ofFirstEvent = (value: SQL): SQL => sql`(select ${value} from events where id = ${id})`;

/**
 * The change that is being made, as its events record it. The rules in `require` can't use it, as they may run first.
 * When a repeated request is replayed it is the original change, so the result shows what the original made.
 */
export const thisChange = {
  id,
  // These come from its first event.
  actorId: ofFirstEvent(sql`actor_id`),
  userId: ofFirstEvent(sql`user_id`),
  inviteId: ofFirstEvent(sql`invite_id`),
  data: (key: string): SQL => ofFirstEvent(sql`data ->> ${key}`),
  // These come from all of its events, and are for `in`.
  eventIds: sql`(select id from events where change_id = ${id})`,
  userIds: sql`(select user_id from events where change_id = ${id})`,
  inviteIds: sql`(select invite_id from events where change_id = ${id})`,
  hasEvent: (kind: EventKind): SQL =>
    sql`exists (select 1 from events where change_id = ${id} and +type = ${kind.type})`,
};
