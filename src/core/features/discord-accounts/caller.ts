import { sql } from 'drizzle-orm';
import { int } from '../../../db/sql.ts';
import type { DiscordCaller } from '../../engine/callers/caller.ts';
import { roleRank } from '../../engine/callers/roles.ts';
import type { Context } from '../../engine/context.ts';
import { activeRank } from '../../model/users/rank.ts';
import { lacksRequiredFactor } from '../../model/users/two-factor.ts';
import { discordUserStatus, userIdByDiscordId } from './row.ts';

/**
 * Someone in Discord. They act as their linked account if they have one. `serverRole` is the role that their roles in
 * the Discord server give them, even with no account. A suspended or expired account takes that away too.
 */
export function discordCaller(ctx: Context, discordId: string, serverRole?: string): DiscordCaller {
  const userId = userIdByDiscordId(discordId);
  const accountRank = activeRank(ctx, userId);
  return {
    kind: 'discord',
    surface: 'discord',
    userId,
    rank: serverRole
      ? sql`iif(${discordUserStatus(ctx, discordId)} in ('suspended', 'expired'), null, max(coalesce(${accountRank}, 0), ${int(roleRank(ctx, serverRole))}))`
      : accountRank,
    isEnrolling: lacksRequiredFactor(ctx, userId),
    agentId: sql`iif(${userId} is null, ${discordId}, null)`,
    // Every interaction comes from Discord's own IP addresses.
    rateLimitKey: `discord:${discordId}`,
  };
}
