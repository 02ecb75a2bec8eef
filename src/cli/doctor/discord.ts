import type { APIApplication } from 'discord-api-types/v10';
import { commandDefinitions } from '../../discord/commands/commands.ts';
import { installUrl, neededPermissions, type Permission } from '../../discord/install.ts';
import { oauthCallbackUrl } from '../../discord/oauth.ts';
import { DiscordError, discordRequest } from '../../discord/rest.ts';
import { memberPath } from '../../discord/server.ts';
import { usesOauth } from '../../settings/discord.ts';
import type { Settings } from '../../settings/schema.ts';
import { CliError } from '../command.ts';
import { commandsPath, discordContext } from '../discord.ts';
import { botOutranks, findEveryoneInviteGrants, missingBotPermissions, type Server } from './discord-permissions.ts';
import type { Report } from './report.ts';

const PORTAL = 'the Discord Developer Portal';
const POSTING_PERMISSIONS: Permission[] = ['View Channel', 'Send Messages', 'Embed Links'];
const PERMISSIONS_BY_CHANNEL = {
  INVITE_CHANNEL_ID: ['View Channel', 'Create Invite'] as Permission[],
  APPROVAL_CHANNEL_ID: POSTING_PERMISSIONS,
  LOG_CHANNEL_ID: POSTING_PERMISSIONS,
  REWARD_CHANNEL_ID: POSTING_PERMISSIONS,
  LEADERBOARD_CHANNEL_ID: POSTING_PERMISSIONS,
};
const ASSIGNED_ROLE_SETTINGS = [
  'MEMBER_ROLE_ID',
  'ENTRY_ROLE_ID',
  'INVITED_ROLE_ID',
  'REMOVE_ON_VALIDATE_ROLE_ID',
] as const;
const ROLE_SETTINGS = [...ASSIGNED_ROLE_SETTINGS, 'STAFF_ROLE_ID', 'REQUIRED_ROLE_ID', 'LINK_CREATOR_ROLE_ID'] as const;

function applicationErrors(settings: Settings, application: APIApplication) {
  const interactionsUrl = `${settings.PUBLIC_URL}/discord/interactions`;
  const callbackUrl = oauthCallbackUrl({ settings });
  return [
    application.id !== settings.APPLICATION_ID &&
      `DISCORD_TOKEN belongs to a different application. Set APPLICATION_ID to ${application.id}.`,
    application.verify_key !== settings.DISCORD_PUBLIC_KEY?.toLowerCase() &&
      `Set DISCORD_PUBLIC_KEY to ${application.verify_key}.`,
    application.interactions_endpoint_url !== interactionsUrl &&
      `In ${PORTAL}, set the Interactions Endpoint URL to ${interactionsUrl}`,
    usesOauth(settings) &&
      !application.redirect_uris?.includes(callbackUrl) &&
      `In ${PORTAL}, add the OAuth2 redirect ${callbackUrl}`,
  ];
}

type CommandNode = { name: string; options?: CommandNode[] };
/** Returns the full name of every command, subcommand and option, such as "staff approve". */
const commandNames = (commands: CommandNode[] = [], prefix = ''): string[] =>
  commands.flatMap(({ name, options }) => [prefix + name, ...commandNames(options, `${prefix}${name} `)]).sort();

const channelErrors = (settings: Settings, server: Server) =>
  Object.entries(PERMISSIONS_BY_CHANNEL).map(([setting, needed]) => {
    const id = settings[setting as keyof typeof PERMISSIONS_BY_CHANNEL];
    const channel = server.channels.find((each) => each.id === id);
    if (!channel) return id && `${setting} is not a channel in this server. Copy the channel's id again.`;
    const missing = missingBotPermissions(server, needed, channel);
    return missing.length > 0 && `In #${channel.name}, give the bot's role these permissions: ${missing.join(', ')}.`;
  });

const roleErrors = (settings: Settings, server: Server) =>
  ROLE_SETTINGS.map((setting) => {
    const role = server.guild.roles.find(({ id }) => id === settings[setting]);
    if (!role) return settings[setting] && `${setting} is not a role in this server. Copy the role's id again.`;
    const isAssignedByBot = ASSIGNED_ROLE_SETTINGS.some((each) => each === setting);
    return (
      isAssignedByBot &&
      !botOutranks(server, role) &&
      `In the server's settings, drag the bot's role above ${role.name}.`
    );
  });

/** `confirmFix` must return true before Create Invite is removed from `@everyone`. */
export async function checkDiscord(
  report: Report,
  settings: Settings,
  confirmFix: (locations: string) => Promise<boolean>,
): Promise<void> {
  const ctx = discordContext(settings);
  const get = async <T>(path: string): Promise<T> => (await discordRequest<T>(ctx, 'GET', path)).body;
  const found: { application?: APIApplication; server?: Server } = {};

  await report.check('Discord application', async () => {
    found.application = await get<APIApplication>('/applications/@me');
    return applicationErrors(settings, found.application);
  });
  if (!found.application) return;
  const botId = found.application.bot?.id ?? found.application.id;
  await report.check('Discord permissions', async () => {
    const path = `/guilds/${settings.GUILD_ID}`;
    const guild = await get<Server['guild']>(path).catch((error) => {
      const isBotMissing = error instanceof DiscordError && [403, 404].includes(error.status);
      throw isBotMissing
        ? new CliError(
            `The bot is not in the Discord server. Check GUILD_ID, or install the bot: ${installUrl(settings)}`,
          )
        : error;
    });
    found.server = { guild, channels: await get(`${path}/channels`), bot: await get(memberPath(ctx, botId)) };
    const missing = missingBotPermissions(found.server, neededPermissions(settings));
    return [
      missing.length > 0 &&
        `The bot's role is missing ${missing.join(', ')}. Reinstall the bot: ${installUrl(settings)}`,
    ];
  });
  const { server } = found;
  if (!server) return;

  await report.check('Discord commands', async () => [
    String(commandNames(await get(commandsPath(settings)))) !==
      String(commandNames(commandDefinitions(settings) as CommandNode[])) &&
      'The registered slash commands do not match this version and its settings. Run npm run register.',
  ]);
  await report.check('Discord channels', async () => channelErrors(settings, server));
  await report.check('Discord roles', async () => roleErrors(settings, server));
  await report.check(
    'Discord invites',
    async () => {
      const grants = findEveryoneInviteGrants(server);
      const locations = grants.map(({ location }) => location).join(' and ');
      if (!grants.length) return [];
      if (!(await confirmFix(locations)))
        return [
          `@everyone can create invites ${locations}, so any member can let people in. Run npm run doctor -- --fix.`,
        ];
      for (const { method, path, body } of grants.map(({ revoke }) => revoke))
        await discordRequest(ctx, method, path, {
          body,
          requiredPermission: 'Manage Roles (in the channel as well as the server)',
          reason: 'guestlist doctor --fix',
        });
      return [];
    },
    '@everyone cannot create invites',
  );
}
