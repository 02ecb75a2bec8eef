import { sql } from 'drizzle-orm';
import { check, index, integer, sqliteTable, text, uniqueIndex } from 'drizzle-orm/sqlite-core';
import { flag, time } from '../../../db/columns.ts';
import type { Quota } from '../../../settings/quota.ts';

/** A row is never deleted. Erasing an account leaves an anonymous row, so the invite tree stays whole. */
export const users = sqliteTable(
  'users',
  {
    id: text().primaryKey(),
    name: text(),
    display_name: text(),
    email: text(),
    /** Such as "@example.com". */
    email_domain: text().generatedAlwaysAs(sql`substr(email, instr(email, '@'))`),
    /** The email with no plus-tag, and no dots before the "@". Many providers deliver all such variants to one mailbox. */
    email_base: text().generatedAlwaysAs(
      sql`replace(substr(email, 1, min(instr(email, '@'), instr(email || '+', '+')) - 1), '.', '') || replace(substr(email, instr(email, '@')), '@googlemail.com', '@gmail.com')`,
    ),
    email_verified: flag().notNull().default(false),
    /** A new email that waits for confirmation. It is not reserved, and neither logs in nor resets the password. */
    pending_email: text(),
    /** They asked to replace their email while it was unconfirmed. Use `hasDisownedEmail`, which also knows older requests. */
    email_disowned: flag(),
    password_hash: text(),
    /** They joined with a passkey, and have confirmed no email since. The email's owner can still take the account. */
    passkey_is_provisional: flag(),
    /** For an account with an external login: their id in the application that logs them in. */
    external_id: text(),
    role: text().notNull(),
    /** The staff role of their email invite, which they get when they confirm that email. */
    pending_role: text(),
    /**
     * Approval and suspension are separate facts, so that lifting a suspension never approves anyone. A stored column can't
     * depend on the time, so this stays "active" when a membership expires. Use `statusAt` in status.ts.
     */
    status: text({ enum: ['pending', 'active', 'suspended', 'deleted'] })
      .notNull()
      .generatedAlwaysAs(
        sql`case when erased_at is not null then 'deleted' when suspended_at is not null then 'suspended' when approved_at is null then 'pending' else 'active' end`,
        { mode: 'stored' },
      ),
    invited_by_id: text(),
    invite_id: text(),
    /** Where they are sent after their first login. */
    welcome_to: text(),
    /** They need no review, and are approved when they confirm their email. */
    approve_on_confirm: flag().notNull().default(false),
    /** Each nonce is part of the tokens in one kind of link. Changing it ends those links. */
    status_nonce: text().notNull(),
    email_nonce: text(),
    pending_email_nonce: text(),
    reset_nonce: text(),
    /** The nonce that confirmed their email, so that a second use of that link can say so. */
    confirmed_nonce: text(),
    /** Holds a value only within the batch that changes an email, for the notice to the old one. */
    previous_email: text(),
    discord_id: text(),
    discord_name: text(),
    /** A keyed hash of the id. It outlives a denial, so that no referral link lets them back in. */
    discord_key: text(),
    /** They have turned on "Log in with Discord" for this link. */
    discord_login: flag(),
    /** The code that links Discord is derived from this nonce, and looked up by this hash. */
    link_nonce: text(),
    link_code_hash: text(),
    can_invite: flag().notNull().default(true),
    /** The invites that admins have granted, less those that they have taken away. */
    extra_invites: integer().notNull().default(0),
    /** Invites from their allowance that have since been deleted. They still count. */
    deleted_used_invites: integer().notNull().default(0),
    deleted_unused_invites: integer().notNull().default(0),
    quota: text({ mode: 'json' }).$type<Quota>(),
    /** A copy of their invite's quota, as the invite may be pruned. */
    invite_quota: text({ mode: 'json' }).$type<Quota>(),
    used_bytes: integer().notNull().default(0),
    used_files: integer().notNull().default(0),
    used_urls: integer().notNull().default(0),

    /** A copy of their invite's, in milliseconds, until their approval starts it. */
    membership_duration: integer(),
    expires_at: time(),
    /** Their inviter's membership had an end when they were approved, and no admin has given them their own since. */
    expires_with_inviter: flag(),
    /** When they are next due a warning, or to be announced as expired. */
    expiry_notice_at: time(),
    /** The house rules that they accepted last. */
    rules_version: text(),
    rules_accepted_at: time(),
    /** It is written at most once a day. */
    last_active_at: time(),
    inactive_since: time().generatedAlwaysAs(sql`coalesce(last_active_at, approved_at, created_at)`),
    created_at: time().notNull(),
    approved_at: time(),
    suspended_at: time(),
    erased_at: time(),
  },
  (table) => [
    uniqueIndex('users_name').on(table.name),
    uniqueIndex('users_email').on(table.email),
    uniqueIndex('users_external').on(table.external_id).where(sql`external_id is not null`),
    check('one_login', sql`external_id is null or (password_hash is null and role != 'admin')`),
    uniqueIndex('users_discord').on(table.discord_id),
    uniqueIndex('users_link_code').on(table.link_code_hash),
    index('users_status').on(table.status, table.id),
    index('users_discord_key').on(table.discord_key).where(sql`discord_key is not null`),
    index('users_email_domain').on(table.email_domain, table.id),
    // These let a search find the few who are pending or suspended, without reading past all the active.
    index('users_not_active_name').on(table.status, table.name).where(sql`status != 'active'`),
    index('users_not_active_email').on(table.status, table.email).where(sql`status != 'active'`),
    index('users_not_active_domain').on(table.status, table.email_domain, table.id).where(sql`status != 'active'`),
    index('users_role').on(table.role, table.status),
    index('users_inviter').on(table.invited_by_id, table.id),
    index('users_display_name').on(table.display_name, table.id).where(sql`display_name is not null`),
    index('users_suspended_email').on(table.email_base).where(sql`suspended_at is not null`),
    index('users_expiry').on(table.expires_at, table.id).where(sql`expires_at is not null`),
    index('users_expiry_notice').on(table.expiry_notice_at, table.id).where(sql`expiry_notice_at is not null`),
    index('users_inactive').on(table.inactive_since, table.id).where(sql`erased_at is null`),
  ],
);

export const NO_PENDING_EMAIL = { pending_email: null, pending_email_nonce: null };
