import { sqliteTable, text } from 'drizzle-orm/sqlite-core';
import type { EventType } from '../../db/events.ts';
import { time } from '../../db/query.ts';

export const webhooks = sqliteTable('webhooks', {
  id: text().primaryKey(),
  url: text().notNull(),
  /** Null is the usual events, those of later releases included. */
  events: text({ mode: 'json' }).$type<EventType[]>(),
  /** Its secret derives from this and SECRET_KEY. */
  nonce: text().notNull(),
  created_at: time().notNull(),
});
