import { sql } from 'drizzle-orm';
import { index, integer, primaryKey, sqliteTable, text, uniqueIndex } from 'drizzle-orm/sqlite-core';
import { time } from '../../../db/columns.ts';
import type { EventData } from '../event.ts';

/** The routine events that the index `events_notable` leaves out. Changing them takes a migration. */
export const UNINDEXED_EVENT_TYPES = ['session.started', 'session.ended', 'usage.reported'];

/** SQLite uses a partial index only for a query that repeats its condition word for word. */
export const isInNotableIndex = sql.raw(`type not in ('${UNINDEXED_EVENT_TYPES.join("', '")}')`);

/** The audit log. Apart from the reasons that staff type, it holds ids and no personal data. */
export const events = sqliteTable(
  'events',
  {
    id: text().primaryKey(),
    /** The id of the first event of the same change. */
    change_id: text().notNull(),
    /** The change's idempotency key. Only its first event has one. */
    once: text(),
    type: text().notNull(),
    /** The account that acted. */
    actor_id: text(),
    /** The API key that acted, or the Discord id of someone with no account. */
    agent_id: text(),
    surface: text().notNull(),
    /** The user whom it is about. */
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
    index('events_notable').on(table.id).where(isInNotableIndex),
    index('events_actor').on(table.actor_id, table.id).where(sql`actor_id is not null`),
    index('events_imported_invite').on(table.invite_id).where(sql`type = 'invite.imported'`),
    index('events_renewed_invite').on(table.invite_id, table.id).where(sql`type = 'invite.renewed'`),
    index('events_renewer').on(table.actor_id).where(sql`type = 'invite.renewed'`),
    index('events_user').on(table.user_id, table.id).where(sql`user_id is not null`),
  ],
);

export type StoredEvent = typeof events.$inferSelect;

/** How many events of a type each day had, so that a chart costs the same however many there were. */
export const dailyTotals = sqliteTable(
  'daily_totals',
  { type: text().notNull(), day: integer().notNull(), count: integer().notNull() },
  (table) => [primaryKey({ columns: [table.type, table.day] })],
);
