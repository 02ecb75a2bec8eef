import { index, sqliteTable, text, uniqueIndex } from 'drizzle-orm/sqlite-core';
import { time } from '../../../db/columns.ts';

export const ENTRY_STATUSES = ['waiting', 'invited', 'declined'] as const;

export const waitlist = sqliteTable(
  'waitlist',
  {
    id: text().primaryKey(),
    email: text().notNull(),
    message: text(),
    status: text({ enum: ['unconfirmed', ...ENTRY_STATUSES] }).notNull(),
    nonce: text().notNull(),
    invite_id: text(),
    created_at: time().notNull(),
    /** When it is deleted. One that is waiting is kept. */
    kept_until: time(),
  },
  (table) => [
    uniqueIndex('waitlist_email').on(table.email),
    index('waitlist_status').on(table.status, table.id),
    index('waitlist_invite').on(table.invite_id),
    index('waitlist_expiry').on(table.kept_until),
  ],
);

/** A request that waits for confirmation. Anyone can send one for any email, so each has its own link and message. */
export const waitlistRequests = sqliteTable(
  'waitlist_requests',
  {
    event_id: text().primaryKey(),
    entry_id: text().notNull(),
    nonce: text().notNull(),
    message: text(),
    idempotency_key: text(),
    expires_at: time().notNull(),
  },
  (table) => [
    index('waitlist_requests_entry').on(table.entry_id),
    index('waitlist_requests_expiry').on(table.expires_at),
  ],
);
