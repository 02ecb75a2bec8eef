import { sql } from 'drizzle-orm';
import { index, integer, primaryKey, sqliteTable, text, uniqueIndex } from 'drizzle-orm/sqlite-core';
import { flag, time } from '../../../db/columns.ts';

export const REFERRAL_STATUSES = ['pending', 'holding', 'confirmed', 'failed'] as const;
export const FAILURES = [
  'left',
  'lost_role',
  'expired',
  'screening',
  'denied',
  'invitee_suspended',
  'invitee_deleted',
  'inviter_not_allowed',
  'inviter_left',
  'inviter_deleted',
  'voided',
] as const;
export type Failure = (typeof FAILURES)[number];

/** Someone with a referral link. People here are known by their Discord id, and need no account. */
export const referrers = sqliteTable(
  'referrers',
  {
    id: text().primaryKey(),
    name: text().notNull(),
    code: text().notNull(),
    confirmed: integer().notNull().default(0),
    confirmed_at: time(),
    /** The highest that `confirmed` was before staff voided a referral, so that no milestone is reached twice. */
    most_confirmed: integer().notNull().default(0),
  },
  (table) => [
    uniqueIndex('referrers_code').on(table.code),
    index('referrers_rank').on(sql`confirmed desc`, table.confirmed_at),
  ],
);

export const referrals = sqliteTable(
  'referrals',
  {
    id: text().primaryKey(),
    inviter_id: text().notNull(),
    invitee_id: text().notNull(),
    invitee_name: text().notNull(),
    /** It is `reserved` from before Discord is asked to let them in until its answer is known. */
    status: text({ enum: ['reserved', ...REFERRAL_STATUSES] }).notNull(),
    failure: text({ enum: FAILURES }),
    /** The Monday of the week whose token it holds. Null once that is refunded. */
    token_week: text(),
    /** Our own records showed the invitee in the server before this referral was reserved. */
    was_in_server: flag().notNull().default(false),
    /** Staff have ended its hold period early. */
    forced: flag().notNull().default(false),
    /** When it is next checked. Null unless it is pending or holding. */
    check_at: time(),
    joined_at: time().notNull(),
    holding_since: time(),
    ended_at: time(),
  },
  (table) => [
    uniqueIndex('referrals_invitee').on(table.invitee_id),
    index('referrals_inviter').on(table.inviter_id, table.id),
    index('referrals_tokens').on(table.token_week, table.inviter_id),
    index('referrals_status').on(table.status, table.id),
    index('referrals_ended').on(table.status, table.ended_at, table.inviter_id),
    index('referrals_due').on(table.check_at).where(sql`check_at is not null`),
  ],
);

export const tokenGrants = sqliteTable(
  'token_grants',
  { week: text().notNull(), referrer_id: text().notNull(), amount: integer().notNull() },
  (table) => [
    primaryKey({ columns: [table.week, table.referrer_id] }),
    index('token_grants_referrer').on(table.referrer_id),
  ],
);

/** The message that shows the leaderboard in a channel. */
export const boards = sqliteTable('boards', { channel_id: text().primaryKey(), message_id: text().notNull() });
