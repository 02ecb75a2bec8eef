// Checks the channels and roles that the settings name.

import type { Permission } from '../../discord/install.ts';
import type { Settings } from '../../settings/schema.ts';
import type { Server } from './discord-permissions.ts';
import { botCanMentionAnyRole, botOutranks, findInviteGrants, missingBotPermissions } from './discord-permissions.ts';

const POSTING_PERMISSIONS: Permission[] = ['View Channel', 'Send Messages', 'Embed Links'];
const PERMISSIONS_BY_CHANNEL = {
  INVITE_CHANNEL_ID: ['View Channel', 'Create Invite'] as Permission[],
  APPROVAL_CHANNEL_ID: POSTING_PERMISSIONS,
  LOG_CHANNEL_ID: POSTING_PERMISSIONS,
  REWARD_CHANNEL_ID: POSTING_PERMISSIONS,
  LEADERBOARD_CHANNEL_ID: POSTING_PERMISSIONS,
};

/** The types of channel that take no messages of their own. A server invite can lead to any of them but a category. */
const CHANNELS_WITHOUT_MESSAGES: Record<number, string> = {
  4: 'category',
  14: 'directory',
  15: 'forum',
  16: 'media channel',
};

/** The bot gives REQUIRED_ROLE_ID on `/staff validate`. */
const ASSIGNED_ROLE_SETTINGS = [
  'MEMBER_ROLE_ID',
  'ENTRY_ROLE_ID',
  'INVITED_ROLE_ID',
  'REMOVE_ON_VALIDATE_ROLE_ID',
  'REQUIRED_ROLE_ID',
] as const;
const MEMBER_ROLE_SETTINGS = [...ASSIGNED_ROLE_SETTINGS, 'LINK_CREATOR_ROLE_ID'] as const;

type Problem = string | false | undefined;

export const channelErrors = (settings: Settings, server: Server): Problem[] =>
  Object.entries(PERMISSIONS_BY_CHANNEL).map(([setting, needed]) => {
    const id = settings[setting as keyof typeof PERMISSIONS_BY_CHANNEL];
    const channel = server.channels.find((each) => each.id === id);
    if (!channel) return id && `${setting} is not a channel in this server. Copy the channel's id again.`;
    const kind = CHANNELS_WITHOUT_MESSAGES[channel.type];
    if (kind && (needed === POSTING_PERMISSIONS || kind === 'category'))
      return `${setting} is #${channel.name}, which is a ${kind}. Use a text channel.`;
    const missing = missingBotPermissions(server, needed, channel);
    return missing.length > 0 && `In #${channel.name}, give the bot's role these permissions: ${missing.join(', ')}.`;
  });

const findRole = ({ guild }: Server, id: string | undefined) => guild.roles.find((role) => role.id === id);

/** A milestone in the reward channel mentions the staff role. */
function staffMentionError({ STAFF_ROLE_ID, REWARD_CHANNEL_ID }: Settings, server: Server): Problem {
  const role = findRole(server, STAFF_ROLE_ID);
  const channel = server.channels.find(({ id }) => id === REWARD_CHANNEL_ID);
  return (
    role &&
    channel &&
    !role.mentionable &&
    !botCanMentionAnyRole(server, channel) &&
    `${role.name} can't be mentioned, so milestones won't notify staff. In that role's settings, allow anyone to mention it.`
  );
}

export function roleErrors(settings: Settings, server: Server): Problem[] {
  const errors = [...MEMBER_ROLE_SETTINGS, 'STAFF_ROLE_ID' as const].map((setting) => {
    const role = findRole(server, settings[setting]);
    if (!role) return settings[setting] && `${setting} is not a role in this server. Copy the role's id again.`;
    if (!ASSIGNED_ROLE_SETTINGS.some((each) => each === setting)) return false;
    if (role.managed && setting !== 'REQUIRED_ROLE_ID')
      return `${setting} is ${role.name}, which an integration manages, so the bot can't give it. Use an ordinary role.`;
    return !botOutranks(server, role) && `In the server's settings, drag the bot's role above ${role.name}.`;
  });
  return [...new Set(errors), staffMentionError(settings, server)];
}

/** Members who can create server invites can let people in without review, and without a referral link. */
export function memberInviteErrors(settings: Settings, server: Server): Problem[] {
  const ids = new Set(MEMBER_ROLE_SETTINGS.map((setting) => settings[setting]));
  return server.guild.roles
    .filter(({ id }) => ids.has(id) && id !== settings.STAFF_ROLE_ID && id !== server.guild.id)
    .map(({ id, name }) => {
      const locations = findInviteGrants(server, id).map(({ location }) => location);
      return (
        locations.length > 0 &&
        `${name} can create invites ${locations.join(' and ')}, so its members can let people in. Remove Create Invite from that role there.`
      );
    });
}
