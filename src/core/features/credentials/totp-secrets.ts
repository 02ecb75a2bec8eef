// How TOTP secrets are encrypted, and moved to a new SECRET_KEY.

import { and, eq, gte, inArray, sql } from 'drizzle-orm';
import { db, writes } from '../../../db/query.ts';
import { selectAll } from '../../../db/select.ts';
import type { Context } from '../../engine/context.ts';
import { cipherFor, secretKeyFingerprint } from '../../engine/secrets.ts';
import { totpSecrets } from './credentials.sql.ts';

const REENCRYPTED_PER_RUN = 50;

/** A secret that is copied to another account's row cannot be read there. */
export const totpCipher = (ctx: Context, userId: string) => cipherFor(ctx, 'totp', userId);

/** Values for `totp_secrets`. */
export const encryptedTotpSecret = (ctx: Context, userId: string, secret: string) => ({
  encrypted_secret: totpCipher(ctx, userId).encrypt(secret),
  key_id: secretKeyFingerprint(ctx.settings.SECRET_KEY),
});

/** Moves some secrets from PREVIOUS_SECRET_KEY to SECRET_KEY, so that the earlier key can be dropped in time. */
export async function reencryptTotpSecrets(ctx: Context): Promise<void> {
  const { SECRET_KEY, PREVIOUS_SECRET_KEY } = ctx.settings;
  const earlierIds = PREVIOUS_SECRET_KEY.filter((key) => key !== SECRET_KEY).map(secretKeyFingerprint);
  if (!earlierIds.length) return;
  const { user_id, encrypted_secret, key_id } = totpSecrets;
  const rows = await ctx.db.read(
    selectAll(
      { user_id, encrypted_secret },
      { from: totpSecrets, where: inArray(key_id, earlierIds), limit: REENCRYPTED_PER_RUN },
    ),
  );
  const updates = rows.flatMap((row) => {
    const secret = totpCipher(ctx, row.user_id).decrypt(row.encrypted_secret);
    const isUnchanged = and(eq(user_id, row.user_id), eq(encrypted_secret, row.encrypted_secret));
    return secret
      ? [
          db
            .update(totpSecrets)
            .set(encryptedTotpSecret(ctx, row.user_id, secret))
            .where(isUnchanged),
        ]
      : [];
  });
  if (updates.length) await ctx.db.write(writes(updates));
}

/** How many secrets are encrypted under each key, by its fingerprint. */
export const countTotpSecretsByKey = (ctx: Context) =>
  ctx.db.read(
    selectAll(
      { keyId: totpSecrets.key_id, count: sql<number>`count(*)` },
      { from: totpSecrets, where: gte(totpSecrets.key_id, 0), groupBy: totpSecrets.key_id },
    ),
  );
