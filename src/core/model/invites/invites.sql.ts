import { sql } from 'drizzle-orm';
import { check, index, integer, primaryKey, sqliteTable, text, uniqueIndex } from 'drizzle-orm/sqlite-core';
import { flag, time } from '../../../db/columns.ts';
import type { Quota } from '../../../settings/quota.ts';

export const invites = sqliteTable(
  'invites',
  {
    id: text().primaryKey(),
    code: text().notNull(),
    /** The code as `normalizeCode` gives it. Lookups use this. */
    code_key: text().notNull(),
    created_by_id: text(),
    /** The API key that created it, unless the key acted as a member. */
    key_id: text(),
    from_allowance: flag().notNull(),
    role: text().notNull(),
    email: text(),
    note: text(),
    uses: integer().notNull().default(0),
    max_uses: integer(),
    auto_approve: flag().notNull(),
    share_inviter_name: flag().notNull(),
    redirect_to: text(),
    quota: text({ mode: 'json' }).$type<Quota>(),
    /** The groups that it gives. It is null, and never empty, if there are none. */
    groups: text({ mode: 'json' }).$type<string[]>(),
    /** How long the membership that it gives lasts, in milliseconds. */
    membership_duration: integer(),
    metadata: text({ mode: 'json' }).$type<Record<string, unknown>>(),
    /** Why it ended. An expired invite has nothing here until maintenance marks it. */
    ended: text({ enum: ['used', 'expired', 'canceled', 'rejected'] }),
    ended_at: time(),
    expires_at: time(),
    finished_at: time().generatedAlwaysAs(sql`coalesce(ended_at, expires_at)`),
    created_at: time().notNull(),
  },
  (table) => [
    uniqueIndex('invites_code').on(table.code_key),
    index('invites_maker').on(table.created_by_id, table.id),
    index('invites_allowance').on(table.created_by_id, table.from_allowance),
    index('invites_open').on(table.created_by_id).where(sql`ended is null and not from_allowance`),
    index('invites_email').on(table.email).where(sql`email is not null`),
    index('invites_groups').on(table.ended).where(sql`groups is not null`),
    index('invites_ended').on(table.ended, table.id),
    index('invites_finished').on(table.ended, table.finished_at),
    check('within_uses', sql`max_uses is null or uses <= max_uses`),
  ],
);

export const inviteUses = sqliteTable(
  'invite_uses',
  { invite_id: text().notNull(), id: text().notNull(), user_id: text().notNull(), used_at: time().notNull() },
  (table) => [
    primaryKey({ columns: [table.invite_id, table.id] }),
    uniqueIndex('invite_uses_user').on(table.user_id, table.invite_id),
  ],
);
