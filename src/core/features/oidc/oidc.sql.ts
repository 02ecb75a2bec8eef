import { sql } from 'drizzle-orm';
import { index, integer, primaryKey, sqliteTable, text, uniqueIndex } from 'drizzle-orm/sqlite-core';
import { flag, time } from '../../../db/columns.ts';
import type { RecordedMethod } from '../../model/sessions/sessions.sql.ts';

/** One login of a member to an app. It starts as an authorization code, and every token that follows belongs to it. */
export const grants = sqliteTable(
  'grants',
  {
    id: text().primaryKey(),
    app_id: text().notNull(),
    user_id: text().notNull(),
    /** The session that it came from, as the ID token's `sid`. The grant can outlive it. */
    session_id: text().notNull(),
    auth_time: time().notNull(),
    methods: text({ mode: 'json' }).$type<RecordedMethod[]>(),
    /** The scopes, each with a space before and after. */
    scope: text().notNull(),
    nonce: text(),
    redirect_uri: text().notNull(),
    code_challenge: text(),
    /** It is kept after the code is redeemed, so that a replay is recognised. */
    code_hash: text().notNull(),
    redeemed: flag().notNull().default(false),
    revoked: flag().notNull().default(false),
    /** The change that told the app to log the member out. Its jobs are made from the grants that name it. */
    logout_change_id: text(),
    /** When tokens were last issued for it. It is null for a grant that an earlier release issued them for. */
    last_used_at: time(),
    /** For a public app, the refresh token that was replaced last, and when that first happened. */
    replaced_token_hash: text(),
    replaced_at: time(),
    /** When the code expires. Once that is redeemed, when the grant is no longer needed. */
    expires_at: time().notNull(),
  },
  (table) => [
    uniqueIndex('grants_code').on(table.code_hash),
    index('grants_user').on(table.user_id, table.app_id),
    index('grants_app').on(table.app_id),
    index('grants_logout').on(table.logout_change_id).where(sql`logout_change_id is not null`),
    index('grants_expiry').on(table.expires_at),
  ],
);

export const appTokens = sqliteTable(
  'app_tokens',
  {
    token_hash: text().primaryKey(),
    grant_id: text().notNull(),
    kind: text({ enum: ['access', 'refresh'] }).notNull(),
    /** An access token may have been given fewer scopes than its grant. */
    scope: text().notNull(),
    /** A public app's refresh token that has been replaced. */
    spent: flag().notNull().default(false),
    /** The refresh token that it replaces. */
    replaces_hash: text(),
    created_at: time().notNull(),
    expires_at: time().notNull(),
  },
  (table) => [index('app_tokens_expiry').on(table.expires_at)],
);

/** Who has logged in to which app. Unlike a grant, it is kept for as long as the account, even if the app is deleted. */
export const appLogins = sqliteTable(
  'app_logins',
  { user_id: text().notNull(), app_id: text().notNull(), last_login_at: time().notNull() },
  (table) => [primaryKey({ columns: [table.user_id, table.app_id] })],
);

/** The RSA keys that sign ID tokens and logout tokens. */
export const signingKeys = sqliteTable('signing_keys', {
  /** Its `kid`. */
  id: text().primaryKey(),
  public_jwk: text({ mode: 'json' }).$type<{ kty: string; n: string; e: string }>().notNull(),
  encrypted_private_jwk: text().notNull(),
  /** The fingerprint of the SECRET_KEY that it is encrypted under. */
  key_id: integer().notNull(),
  /** It is published from when it is made, and signs from this time until a newer key does. */
  active_at: time().notNull(),
});
