import type { SQL } from 'drizzle-orm';
import { sql } from 'drizzle-orm';
import { rankOf } from '../../engine/callers/roles.ts';
import type { WithClock } from '../../engine/context.ts';
import { isActiveAt } from './status.ts';
import { lacksRequiredFactor } from './two-factor.ts';

/** The rank of an account while it is active and has any second factor that it must have. Otherwise it is null. */
export function activeRank(ctx: WithClock, userId: SQL): SQL {
  const lacksFactor = lacksRequiredFactor(ctx, sql`me.id`);
  return sql`(select ${rankOf(ctx, sql`me.role`)} from users me where me.id = ${userId} and ${isActiveAt(ctx.now(), 'me')}${lacksFactor && sql` and not ${lacksFactor}`})`;
}
