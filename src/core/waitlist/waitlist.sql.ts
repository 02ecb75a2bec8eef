import { index, sqliteTable, text, uniqueIndex } from 'drizzle-orm/sqlite-core';
import { time } from '../../db/columns.ts';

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
