import { sql } from 'drizzle-orm';
import { check, index, integer, primaryKey, sqliteTable, text, uniqueIndex } from 'drizzle-orm/sqlite-core';
import type { EventData, EventType, Surface } from './events.ts';
import { time } from './query.ts';

/** Events that come by the thousand. They show only when asked for by type, and are not kept for ever. */
export const ROUTINE: EventType[] = ['session.started', 'session.ended', 'usage.reported'];

// The planner uses a partial index only for a query that spells its condition out.
export const isNotable = sql.raw(`type not in ('${ROUTINE.join("', '")}')`);

/** The audit log. It holds ids, and no personal data. */
export const events = sqliteTable(
  'events',
  {
    id: text().primaryKey(),
    /** The first event of the same change. */
    change_id: text().notNull(),
    /** On a change's first event: what makes a repeat of that change collide with it. */
    once: text(),
    type: text().$type<EventType>().notNull(),
    actor_id: text(),
    /** Who acted, when that was no account: an API key, or staff known only by an outside id. */
    agent_id: text(),
    surface: text().$type<Surface>().notNull(),
    user_id: text(),
    invite_id: text(),
    reason: text(),
    data: text({ mode: 'json' }).$type<EventData>().notNull(),
    created_at: time().notNull(),
  },
  (table) => [
    uniqueIndex('events_once').on(table.once).where(sql`once is not null`),
    index('events_change').on(table.change_id),
    index('events_type').on(table.type, table.id),
    index('events_notable').on(table.id).where(isNotable),
    index('events_actor').on(table.actor_id, table.id).where(sql`actor_id is not null`),
    index('events_user').on(table.user_id, table.id).where(sql`user_id is not null`),
  ],
);

/** Always empty. A broken rule tries to insert here, which rolls its whole batch back. */
export const refusals = sqliteTable('refusals', { broken: integer() }, () => [check('never', sql`0`)]);

/** How many events of a type each day had, so that a chart costs the same however many there were. */
export const dailyTotals = sqliteTable(
  'daily_totals',
  { type: text().$type<EventType>().notNull(), day: integer().notNull(), count: integer().notNull() },
  (table) => [primaryKey({ columns: [table.type, table.day] })],
);
