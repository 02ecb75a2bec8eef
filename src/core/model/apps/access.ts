import type { SQL, SQLWrapper } from 'drizzle-orm';
import { sql } from 'drizzle-orm';
import type { WithClock } from '../../engine/context.ts';
import { hasAnyOf } from '../groups/membership.ts';
import { activeRank } from '../users/rank.ts';
import { userById } from '../users/row.ts';

/** `groups` is an app's list, as JSON. */
export const isInAppGroups = (userId: SQLWrapper | string, groups: SQLWrapper): SQL =>
  sql`(${groups} = '[]' or ${hasAnyOf(userId, groups)})`;

/** Their logins to the app end when this no longer holds. A missing second factor only holds them up, until they add one. */
export const keepsLoginsToApp = (ctx: WithClock, userId: SQLWrapper, groups: SQLWrapper): SQL =>
  sql`(${userById(ctx, sql`${userId}`).isActive} and ${isInAppGroups(userId, groups)})`;

/** The one rule for using an app: the member is active, has any second factor that they must have, and is in its groups. */
export const canUseApp = (ctx: WithClock, userId: SQLWrapper, groups: SQLWrapper): SQL =>
  sql`(${activeRank(ctx, sql`${userId}`)} is not null and ${isInAppGroups(userId, groups)})`;

/** The page that members start from. */
export const homePath = sql<'/apps' | '/invites'>`iif(exists (select 1 from apps), '/apps', '/invites')`;
