import type { SQL } from 'drizzle-orm';
import { isSQLWrapper, sql } from 'drizzle-orm';
import { nextIds } from '../../../db/ids.ts';
import type { Statement } from '../../../db/query.ts';
import { selectSql } from '../../../db/select.ts';
import type { Caller } from '../callers/caller.ts';
import type { Context } from '../context.ts';
import type { NewEvent } from '../event.ts';
import { events } from './events.sql.ts';
import { thisChange } from './this-change.ts';

/** The values that are known now go in as one JSON parameter, and the database adds the rest. */
function dataAsJson(data: NewEvent['data']): SQL {
  const entries = Object.entries(data);
  const known = JSON.stringify(Object.fromEntries(entries.filter(([, value]) => !isSQLWrapper(value))));
  const computed = entries.flatMap(([key, value]) => (isSQLWrapper(value) ? sql`, ${`$.${key}`}, ${value}` : []));
  return computed.length ? sql`json_set(${known}${sql.join(computed)})` : sql`${known}`;
}

function insertEvent(ctx: Context, caller: Caller, event: NewEvent, id: SQL, idempotencyKey?: string): Statement {
  const { by = caller, userId, inviteId, reason, data, when, forEach, alternateType } = event;
  const type = alternateType ? sql`iif(${alternateType.when}, ${alternateType.kind.type}, ${event.type})` : event.type;
  // Most events are about the one who caused them. Selecting the actor first looks their session up only once.
  const aboutUser = userId === by.userId ? sql`acting_id` : userId;
  const values = [id, thisChange.id, idempotencyKey, type, sql`acting_id`, by.agentId, by.surface, aboutUser, inviteId];
  const all = [...values, reason, dataAsJson(data), ctx.now()].map((value) => sql`${value ?? sql`null`}`);
  return sql`insert into events (id, change_id, once, type, actor_id, agent_id, surface, user_id, invite_id, reason, data, created_at) ${selectSql(
    sql.join(all, sql`, `),
    { from: sql`(select ${by.userId} as acting_id)${forEach && sql` cross join ${forEach}`}`, where: when },
  )}`;
}

/** A change's first event has the change's id, and holds its idempotency key. */
export const insertFirstEvent = (ctx: Context, caller: Caller, event: NewEvent, idempotencyKey: string): Statement =>
  insertEvent(ctx, caller, event, thisChange.id, idempotencyKey);

export const insertExtraEvent = (ctx: Context, caller: Caller, event: NewEvent): Statement =>
  insertEvent(ctx, caller, event, nextIds(events, thisChange.id));
