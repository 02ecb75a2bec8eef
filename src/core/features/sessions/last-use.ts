// What SESSION_IDLE_TIMEOUT counts from. Without that setting, nothing is recorded.

import { sql } from 'drizzle-orm';
import { writes } from '../../../db/query.ts';
import { MINUTE } from '../../../settings/duration.ts';
import type { Context } from '../../engine/context.ts';
import { sha256 } from '../../engine/secrets.ts';
import { isLiveSession } from '../../model/sessions/caller.ts';

/** The sessions whose use this isolate has already recorded in this period. */
let recorded = { period: 0, hashes: new Set<string>() };

/**
 * Records a use after the response, so that a read still takes one round trip. A session is written at most once
 * per min(timeout / 20, 5 minutes), and so can end that much early.
 */
export function recordSessionUse(ctx: Context, column: 'token_hash' | 'gate_hash', token: string): void {
  const timeout = ctx.settings.SESSION_IDLE_TIMEOUT;
  if (!timeout) return;
  const period = Math.floor(ctx.now() / Math.min(timeout / 20, 5 * MINUTE));
  if (recorded.period !== period) recorded = { period, hashes: new Set() };
  const hash = sha256(token);
  if (recorded.hashes.has(hash)) return;
  recorded.hashes.add(hash);
  const update = sql`update sessions set last_used_at = ${ctx.now()} where ${sql.raw(column)} = ${hash} and ${isLiveSession(ctx)}`;
  ctx.afterResponse(ctx.db.write(writes(update)));
}
