// A denial erases the account and its reasons, but the applicant still needs to read why, and may get no mail.

import type { SQL } from 'drizzle-orm';
import { sql } from 'drizzle-orm';
import type { DecodedField } from '../../../db/fields.ts';
import type { Statement } from '../../../db/query.ts';
import { db } from '../../../db/query.ts';
import { DAY } from '../../../settings/duration.ts';
import type { Context } from '../../engine/context.ts';
import { cipherFor } from '../../engine/secrets.ts';
import { users } from '../../model/users/users.sql.ts';
import { denialReasons } from './applications.sql.ts';

const RETENTION = 30 * DAY;

const cipher = (ctx: Context) => cipherFor(ctx, 'denial reason');

export const keepDenialReason = (ctx: Context, userId: SQL, reason: string): Statement =>
  db.insert(denialReasons).values({
    user_id: userId,
    encrypted_reason: cipher(ctx).encrypt(reason),
    expires_at: new Date(ctx.now() + RETENTION),
  });

/** The reason while it is kept, and otherwise null, over the columns of `users`. */
export const denialReasonField = (ctx: Context): DecodedField<string | null> => ({
  getSQL: () =>
    sql`(select encrypted_reason from denial_reasons where user_id = ${users.id} and expires_at > ${ctx.now()})`,
  decode: (encrypted) => cipher(ctx).decrypt(String(encrypted)) ?? null,
});
