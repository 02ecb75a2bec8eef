import { sql } from 'drizzle-orm';
import type { Caller } from '../../core/engine/callers/caller.ts';
import type { Context } from '../../core/engine/context.ts';
import { sessionCaller } from '../../core/model/sessions/caller.ts';
import { activeRank } from '../../core/model/users/rank.ts';

/** Acts as a member. Logging each one in would cost a password hash and leave a session behind. */
export const callerFor = (ctx: Context, userId: string): Caller => ({
  ...sessionCaller(ctx, '', 'page'),
  userId: sql`${userId}`,
  rank: activeRank(ctx, sql`${userId}`),
});
