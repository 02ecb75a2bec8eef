import { sql } from 'drizzle-orm';
import type { Statement } from '../../../db/query.ts';
import { writes } from '../../../db/query.ts';
import { HOUR } from '../../../settings/duration.ts';
import type { ApiKeyCaller } from '../../engine/callers/caller.ts';
import type { Context } from '../../engine/context.ts';

const thisHour = (ctx: Context): number => ctx.now() - (ctx.now() % HOUR);

/** It is kept to the hour, so that a busy key does not write a row with every request. */
export const updateLastUse = (ctx: Context, keyHash: string): Statement =>
  sql`update api_keys set last_used_at = ${thisHour(ctx)} where key_hash = ${keyHash} and last_used_at is not ${thisHour(ctx)}`;

/** The keys whose use this isolate has already recorded in this hour. */
let recorded = { hour: 0, keyHashes: new Set<string>() };

/** A request that only reads has no batch to write in, so its use is recorded after the response, at most once an hour. */
export function recordReadByApiKey(ctx: Context, { keyHash }: ApiKeyCaller): void {
  const hour = thisHour(ctx);
  if (recorded.hour !== hour) recorded = { hour, keyHashes: new Set() };
  const { keyHashes } = recorded;
  if (keyHashes.has(keyHash)) return;
  keyHashes.add(keyHash);
  ctx.afterResponse(
    ctx.db.write(writes(updateLastUse(ctx, keyHash))).catch((error) => {
      keyHashes.delete(keyHash);
      throw error;
    }),
  );
}
