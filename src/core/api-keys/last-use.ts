import { eq } from 'drizzle-orm';
import { db, writes } from '../../db/query.ts';
import { HOUR } from '../../settings/duration.ts';
import type { ApiKeyCaller } from '../access/caller.ts';
import type { Context } from '../context.ts';
import { apiKeys } from './api-keys.sql.ts';

/** The keys whose use this isolate has already recorded in this hour. */
let recorded = { hour: 0, keyHashes: new Set<string>() };

/** Records a key's use after the response is sent, and at most once an hour, so that requests do not pay for it. */
export function recordApiKeyUse(ctx: Context, { keyHash }: ApiKeyCaller): void {
  const hour = ctx.now() - (ctx.now() % HOUR);
  if (recorded.hour !== hour) recorded = { hour, keyHashes: new Set() };
  const { keyHashes } = recorded;
  if (keyHashes.has(keyHash)) return;
  keyHashes.add(keyHash);
  const update = db
    .update(apiKeys)
    .set({ last_used_at: new Date(hour) })
    .where(eq(apiKeys.key_hash, keyHash));
  ctx.afterResponse(
    ctx.db.write(writes(update)).catch((error) => {
      keyHashes.delete(keyHash);
      throw error;
    }),
  );
}
