import type { SQL } from 'drizzle-orm';
import { and, eq, ne, sql } from 'drizzle-orm';
import type { SQLiteColumn } from 'drizzle-orm/sqlite-core';
import * as z from 'zod';
import { asJson } from '../../../db/fields.ts';
import type { Page, PageInput } from '../../../db/paging.ts';
import { pageClauses, pageInput, selectPage } from '../../../db/paging.ts';
import { selectSql } from '../../../db/select.ts';
import { allOf } from '../../../db/sql.ts';
import { phrase } from '../../../wording/translate.ts';
import { events, isInNotableIndex, UNINDEXED_EVENT_TYPES } from '../../engine/events/events.sql.ts';
import * as field from '../../engine/fields.ts';
import { operation } from '../../engine/operations/operation.ts';
import { read } from '../../engine/operations/read.ts';
import { EVENT_TYPES, ROUTINE_EVENT_TYPES } from '../../features/all.ts';
import { eventActor, eventApiKey } from '../../model/users/actor.ts';
import { personField } from '../../model/users/select.ts';
import type { Person } from '../../model/users/shapes.ts';
import { personShape } from '../../model/users/shapes.ts';

export const auditInput = pageInput.extend({
  type: z.enum(EVENT_TYPES, phrase('Unknown event type.')).optional(),
  user_id: field.requiredText().optional(),
});

export const auditEventShape = z
  .object({
    id: z.string(),
    type: z.string(),
    actor: personShape.nullable(),
    api_key: personShape.nullable(),
    agent_id: z.string().nullable(),
    user: personShape.nullable(),
    invite_id: z.string().nullable(),
    reason: z.string().nullable(),
    surface: z.string(),
    data: z.record(z.string(), z.unknown()),
    created_at: z.date(),
  })
  .meta({ id: 'Event' });
export type AuditEvent = z.output<typeof auditEventShape>;

const auditFields = {
  id: events.id,
  type: events.type,
  actor: eventActor,
  api_key: asJson<Person | null>(eventApiKey),
  agent_id: events.agent_id,
  user: personField(events.user_id),
  invite_id: events.invite_id,
  reason: events.reason,
  surface: events.surface,
  data: events.data,
  created_at: events.created_at,
};

/** Whether an event is not routine, over the columns of `events`. */
const isNotable: SQL = allOf(
  isInNotableIndex,
  ...ROUTINE_EVENT_TYPES.filter((type) => !UNINDEXED_EVENT_TYPES.includes(type)).map((type) => ne(events.type, type)),
);

/** The events that are about a user or by them. It takes a page from each index, where "or" would read them all. */
function isOnPageForUser(userId: string, filter: SQL, page: PageInput): SQL {
  const { afterCursor, ...clauses } = pageClauses(page, events.id, 'newest first');
  const pageBy = (column: SQLiteColumn) =>
    selectSql(events.id, { from: events, where: and(eq(column, userId), filter, afterCursor), ...clauses });
  return sql`${events.id} in (select id from (${pageBy(events.user_id)}) union select id from (${pageBy(events.actor_id)}))`;
}

/** Newest first. Routine events show only when asked for by type. */
export const listEvents = operation(
  'staff',
  (ctx, caller, { type, user_id, ...page }: z.output<typeof auditInput>): Promise<Page<AuditEvent>> => {
    // "+" keeps SQLite from using the index on type, when the user's indexes are narrower.
    const filter = type ? eq(user_id ? sql`+${events.type}` : sql`${events.type}`, type) : isNotable;
    const where = user_id ? isOnPageForUser(user_id, filter, page) : filter;
    return read(ctx, caller, { result: selectPage(auditFields, { from: events, where, order: 'newest first', page }) });
  },
);
