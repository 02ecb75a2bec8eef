import { type SQL, sql } from 'drizzle-orm';
import { int } from '../../db/query.ts';
import { type Actor, activeRank } from '../access/caller.ts';
import { rank } from '../access/roles.ts';
import type { Context } from '../context.ts';

export const linkedTo = (discordId: string): SQL => sql`(select id from users where discord_id = ${discordId})`;

export const isSuspendedInDiscord = (discordId: SQL | string): SQL =>
  sql`exists (select 1 from users where discord_id = ${discordId} and +status = 'suspended')`;

/**
 * Someone known by their Discord id. They act as their linked account, and with at least `lentRole`, which
 * their roles in the server vouch for. A suspended account takes all of that away.
 */
export function linkedCaller(ctx: Context, discordId: string, lentRole?: string): Actor {
  const userId = linkedTo(discordId);
  const own = activeRank(ctx, userId);
  const isSuspended = isSuspendedInDiscord(discordId);
  return {
    userId,
    agentId: sql`iif(${userId} is null, ${discordId}, null)`,
    rank: lentRole ? sql`iif(${isSuspended}, null, max(coalesce(${own}, 0), ${int(rank(ctx, lentRole))}))` : own,
    surface: 'discord',
  };
}
