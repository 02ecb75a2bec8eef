// Computes permissions in a Discord server. The @everyone role has the same id as the server.

import type { APIGuild, APIGuildMember, APIOverwrite } from 'discord-api-types/v10';
import { ADMINISTRATOR } from '../../discord/commands/commands.ts';
import { PERMISSIONS, type Permission } from '../../discord/install.ts';

export interface Channel {
  id: string;
  name: string;
  type: number;
  permission_overwrites?: APIOverwrite[];
}

export interface Server {
  guild: APIGuild;
  channels: Channel[];
  bot: APIGuildMember;
}

const CREATE_INVITE = PERMISSIONS['Create Invite'];
const MENTION_EVERYONE = 1n << 17n;
const union = (sets: string[]): bigint => sets.reduce((sum, set) => sum | BigInt(set), 0n);

/**
 * Applies Discord's rules for roles and channel overwrites. Create Invite does not count if the bot has it only through
 * `@everyone`, because `doctor --fix` removes it there.
 */
function botPermissions({ guild, bot }: Server, channel?: Channel): bigint {
  const permissionsOfRoles = (ids: string[]) =>
    union(guild.roles.filter(({ id }) => ids.includes(id)).map((role) => role.permissions));
  let granted = (permissionsOfRoles([guild.id]) & ~CREATE_INVITE) | permissionsOfRoles(bot.roles);
  if (granted & ADMINISTRATOR) return -1n;
  for (const [level, ids] of [[guild.id], bot.roles, [bot.user.id]].entries()) {
    const overwrites = channel?.permission_overwrites?.filter(({ id }) => ids.includes(id)) ?? [];
    const allowed = union(overwrites.map(({ allow }) => allow)) & (level ? -1n : ~CREATE_INVITE);
    granted = (granted & ~union(overwrites.map(({ deny }) => deny))) | allowed;
  }
  return granted;
}

export const missingBotPermissions = (server: Server, needed: Permission[], channel?: Channel): Permission[] =>
  needed.filter((name) => !(botPermissions(server, channel) & PERMISSIONS[name]));

export const botCanMentionAnyRole = (server: Server, channel: Channel): boolean =>
  !!(botPermissions(server, channel) & MENTION_EVERYONE);

/** When two roles have the same position, the older one ranks higher. */
export function botOutranks({ guild, bot }: Server, role: { id: string; position: number }): boolean {
  return guild.roles.some(
    ({ id, position }) =>
      bot.roles.includes(id) &&
      (position > role.position || (position === role.position && BigInt(id) < BigInt(role.id))),
  );
}

interface InviteGrant {
  location: string;
  /** The Discord API request that removes the permission. */
  revoke: { method: string; path: string; body: object };
}

/** Finds each place where a role has the Create Invite permission. */
export function findInviteGrants({ guild, channels }: Server, roleId: string): InviteGrant[] {
  const withoutCreateInvite = (permissions: string): string => String(BigInt(permissions) & ~CREATE_INVITE);
  const inServer = guild.roles
    .filter(({ id, permissions }) => id === roleId && BigInt(permissions) & CREATE_INVITE)
    .map(({ id, permissions }) => ({
      location: 'in the server',
      revoke: {
        method: 'PATCH',
        path: `/guilds/${guild.id}/roles/${id}`,
        body: { permissions: withoutCreateInvite(permissions) },
      },
    }));
  const inChannels = channels.flatMap(({ id: channelId, name, permission_overwrites = [] }) =>
    permission_overwrites
      .filter(({ id, allow }) => id === roleId && BigInt(allow) & CREATE_INVITE)
      .map(({ id, type, allow, deny }) => ({
        location: `in #${name}`,
        revoke: {
          method: 'PUT',
          path: `/channels/${channelId}/permissions/${id}`,
          body: { type, allow: withoutCreateInvite(allow), deny },
        },
      })),
  );
  return [...inServer, ...inChannels];
}
