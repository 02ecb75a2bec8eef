import { index, integer, primaryKey, sqliteTable, text, uniqueIndex } from 'drizzle-orm/sqlite-core';
import { flag, time } from '../../../db/columns.ts';

export const passkeys = sqliteTable(
  'passkeys',
  {
    id: text().primaryKey(),
    user_id: text().notNull(),
    name: text().notNull(),
    /** The authenticator's own id for it, in base64url. It can be over a thousand characters long. */
    credential_id: text().notNull(),
    /** A COSE key, in base64url. */
    public_key: text().notNull(),
    /** How many times it has signed. A synced passkey leaves this at zero. */
    counter: integer().notNull(),
    transports: text({ mode: 'json' }).$type<string[]>().notNull(),
    /** It can log in with no password. A security key with no PIN is only a second factor. */
    logs_in_alone: flag().notNull(),
    created_at: time().notNull(),
    last_used_at: time(),
  },
  (table) => [uniqueIndex('passkeys_credential').on(table.credential_id), index('passkeys_user').on(table.user_id)],
);

/** A secret is stored here only after one right code. Until then it is part of a challenge. */
export const totpSecrets = sqliteTable(
  'totp_secrets',
  {
    user_id: text().primaryKey(),
    encrypted_secret: text().notNull(),
    /** The fingerprint of the SECRET_KEY that it is encrypted under. */
    key_id: integer().notNull(),
    /** The 30-second step of the last code that was used. Only a later step's code works. */
    last_step: integer().notNull(),
    created_at: time().notNull(),
  },
  (table) => [index('totp_secrets_key').on(table.key_id)],
);

export const recoveryCodes = sqliteTable(
  'recovery_codes',
  { user_id: text().notNull(), code_hash: text().notNull() },
  (table) => [primaryKey({ columns: [table.user_id, table.code_hash] })],
);

/**
 * The first half of something that takes two requests. Each is for one purpose, and is deleted when it is used. A
 * "use passkey" challenge is signed instead, and is stored only once it is used, to prevent a replay.
 */
export const challenges = sqliteTable(
  'challenges',
  {
    token_hash: text().primaryKey(),
    purpose: text({ enum: ['second factor', 'use passkey', 'add passkey', 'join with passkey', 'add totp'] }).notNull(),
    /** The only account that it works for. For joining, it is the id that the account will have. */
    user_id: text(),
    /** For a second factor, how the login began. For TOTP, the encrypted secret. */
    data: text(),
    expires_at: time().notNull(),
  },
  (table) => [index('challenges_user').on(table.user_id), index('challenges_expiry').on(table.expires_at)],
);
