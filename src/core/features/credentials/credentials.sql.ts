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
    /** How many times it has signed. Most synced passkeys leave this at zero. */
    counter: integer().notNull(),
    transports: text({ mode: 'json' }).$type<string[]>().notNull(),
    /** It can log in with no password. A security key with no PIN is only a second factor. */
    logs_in_alone: flag().notNull(),
    /** WebAuthn's BE flag: its key can leave the device. This and the next are null until an older passkey is used. */
    backup_eligible: flag(),
    /** WebAuthn's BS flag: its key has a copy elsewhere. */
    backed_up: flag(),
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
