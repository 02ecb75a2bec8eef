import type { SQL } from 'drizzle-orm';
import { isSQLWrapper, sql } from 'drizzle-orm';
import { nextIds } from '../../../db/ids.ts';
import type { Statement, Statements } from '../../../db/query.ts';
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

const COLUMNS = sql.raw('type, actor_id, agent_id, surface, user_id, invite_id, reason, data');

/** Selects those columns, with one row for each time that the event is recorded. */
function selectEvent(caller: Caller, event: NewEvent): SQL {
  const { by = caller, userId, inviteId, reason, data, when, forEach, alternateType } = event;
  const type = alternateType ? sql`iif(${alternateType.when}, ${alternateType.kind.type}, ${event.type})` : event.type;
  // Most events are about the one who caused them. Selecting the actor first looks them up only once.
  const aboutUser = userId === by.userId ? sql`acting_id` : userId;
  const values = [type, sql`acting_id`, by.agentId, by.surface, aboutUser, inviteId, reason, dataAsJson(data)];
  return selectSql(
    sql.join(
      values.map((value) => sql`${value ?? null}`),
      sql`, `,
    ),
    {
      from: sql`(select ${by.userId} as acting_id)${forEach && sql` cross join ${forEach}`}`,
      where: when,
    },
  );
}

function insertEvents(
  ctx: Context,
  caller: Caller,
  all: NewEvent[],
  id: SQL,
  idempotencyKey: string | null,
): Statement {
  const selects = sql.join(
    all.map((event) => selectEvent(caller, event)),
    sql` union all `,
  );
  return sql`insert into events (id, change_id, once, created_at, ${COLUMNS}) select ${id}, ${thisChange.id}, ${idempotencyKey}, ${ctx.now()}, * from (${selects})`;
}

/** A change's first event has the change's id, and holds its idempotency key. */
export const insertFirstEvent = (ctx: Context, caller: Caller, event: NewEvent, idempotencyKey: string): Statement =>
  insertEvents(ctx, caller, [event], thisChange.id, idempotencyKey);

/** They share one statement, so none of them can depend on whether another is recorded. */
export const insertExtraEvents = (ctx: Context, caller: Caller, extra: NewEvent[]): Statements =>
  extra.length > 0 && insertEvents(ctx, caller, extra, nextIds(events, thisChange.id), null);
