// A Discord server, and who may do what in it.

import type { APIGuild, APIGuildMember, APIOverwrite } from 'discord-api-types/v10';
import { ADMINISTRATOR } from '../../discord/commands/commands.ts';
import { PERMISSIONS, type Permission } from '../../discord/install.ts';

export interface Channel {
  id: string;
  name: string;
  permission_overwrites?: APIOverwrite[];
}

export interface Server {
  guild: APIGuild;
  channels: Channel[];
  bot: APIGuildMember;
}

const CREATE_INVITE = PERMISSIONS['Create Invite'];
const union = (sets: string[]): bigint => sets.reduce((sum, set) => sum | BigInt(set), 0n);

/** The bot's permissions, as Discord works them out. What it has of Create Invite through @everyone does not count, as that is to go. */
export function botLacks({ guild, bot }: Server, needed: Permission[], channel?: Channel): Permission[] {
  const ofRoles = (ids: string[]) =>
    union(guild.roles.filter(({ id }) => ids.includes(id)).map((role) => role.permissions));
  let has = (ofRoles([guild.id]) & ~CREATE_INVITE) | ofRoles(bot.roles);
  if (has & ADMINISTRATOR) return [];
  for (const [level, ids] of [[guild.id], bot.roles, [bot.user.id]].entries()) {
    const overwrites = channel?.permission_overwrites?.filter(({ id }) => ids.includes(id)) ?? [];
    const allowed = union(overwrites.map(({ allow }) => allow)) & (level ? -1n : ~CREATE_INVITE);
    has = (has & ~union(overwrites.map(({ deny }) => deny))) | allowed;
  }
  return needed.filter((name) => !(has & PERMISSIONS[name]));
}

/** Of two roles at one position, the older stands higher. */
export function botOutranks({ guild, bot }: Server, role: { id: string; position: number }): boolean {
  return guild.roles.some(
    ({ id, position }) =>
      bot.roles.includes(id) &&
      (position > role.position || (position === role.position && BigInt(id) < BigInt(role.id))),
  );
}

/** Where @everyone can create invites, each with the call that takes that away. */
export function openDoors({
  guild,
  channels,
}: Server): { where: string; close: [method: string, path: string, body: object] }[] {
  const without = (set: string): string => String(BigInt(set) & ~CREATE_INVITE);
  const everyone = guild.roles.filter(({ id, permissions }) => id === guild.id && BigInt(permissions) & CREATE_INVITE);
  return [
    ...everyone.map(({ id, permissions }) => ({
      where: 'in the server',
      close: ['PATCH', `/guilds/${id}/roles/${id}`, { permissions: without(permissions) }] as [string, string, object],
    })),
    ...channels.flatMap(({ id: channel, name, permission_overwrites = [] }) =>
      permission_overwrites
        .filter(({ id, allow }) => id === guild.id && BigInt(allow) & CREATE_INVITE)
        .map(({ id, type, allow, deny }) => ({
          where: `in #${name}`,
          close: ['PUT', `/channels/${channel}/permissions/${id}`, { type, allow: without(allow), deny }] as [
            string,
            string,
            object,
          ],
        })),
    ),
  ];
}
