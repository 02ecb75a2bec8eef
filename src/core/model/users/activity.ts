// When a member last used the site or an app. Written rows are billed, so it is kept only to within a day.

import { sql } from 'drizzle-orm';
import type { Statement } from '../../../db/query.ts';
import { writes } from '../../../db/query.ts';
import { DAY } from '../../../settings/duration.ts';
import type { Context } from '../../engine/context.ts';
import type { User } from './shapes.ts';

export const markActive = (ctx: Context, userId: string): Statement =>
  sql`update users set last_active_at = ${ctx.now()} where id = ${userId} and erased_at is null and coalesce(last_active_at, 0) <= ${ctx.now() - DAY}`;

/** The members whose write this isolate has under way, as a page's assets all pass the gate at once. */
const beingRecorded = new Set<string>();

/** For a read that has the member's row anyway. The write follows the response, so the read still takes one round trip. */
export function recordActivity(ctx: Context, { id, last_active_at }: Pick<User, 'id' | 'last_active_at'>): void {
  if (Number(last_active_at) > ctx.now() - DAY || beingRecorded.has(id)) return;
  beingRecorded.add(id);
  ctx.afterResponse(ctx.db.write(writes(markActive(ctx, id))).finally(() => beingRecorded.delete(id)));
}
