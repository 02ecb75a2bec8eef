// The Worker stores a fingerprint of its SECRET_KEY, so that a command can tell whether it has the same key.

import { eq } from 'drizzle-orm';
import type { Query, Statement } from '../../../db/query.ts';
import { selectFirst } from '../../../db/select.ts';
import type { Context } from '../../engine/context.ts';
import { secretKeyFingerprint } from '../../engine/secrets.ts';
import { internalValues } from '../../engine/settings/settings.sql.ts';
import { storeInternalValue } from '../../engine/settings/store.ts';

export const storeSecretKeyFingerprint = (ctx: Context): Statement =>
  storeInternalValue('signing_key', secretKeyFingerprint(ctx.settings.SECRET_KEY));

export const selectSecretKeyFingerprint = (): Query<number | undefined> =>
  selectFirst(
    { value: internalValues.value },
    { from: internalValues, where: eq(internalValues.name, 'signing_key') },
  ).map((row) => row?.value);

/** Whether the Worker is known to have another SECRET_KEY. */
export async function secretKeyDiffers(ctx: Context): Promise<boolean> {
  const stored = await ctx.db.read(selectSecretKeyFingerprint());
  return stored !== undefined && stored !== secretKeyFingerprint(ctx.settings.SECRET_KEY);
}
