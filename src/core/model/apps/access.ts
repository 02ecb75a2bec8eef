import type { SQL, SQLWrapper } from 'drizzle-orm';
import { sql } from 'drizzle-orm';
import { activeRank } from '../../engine/callers/roles.ts';
import type { WithClock } from '../../engine/context.ts';
import { hasAnyOf } from '../groups/membership.ts';

/** `groups` is an app's list, as JSON. */
export const isInAppGroups = (userId: SQLWrapper | string, groups: SQLWrapper): SQL =>
  sql`(${groups} = '[]' or ${hasAnyOf(userId, groups)})`;

/** The one rule for using an app: the member is active, has any second factor that they must have, and is in its groups. */
export const canUseApp = (ctx: WithClock, userId: SQLWrapper, groups: SQLWrapper): SQL =>
  sql`(${activeRank(ctx, sql`${userId}`)} is not null and ${isInAppGroups(userId, groups)})`;
