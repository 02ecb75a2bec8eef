import type { APIApplication } from 'discord-api-types/v10';
import { commandDefinitions } from '../../discord/commands/commands.ts';
import { installUrl, neededPermissions, type Permission } from '../../discord/install.ts';
import { DiscordError, discordRequest } from '../../discord/rest.ts';
import { memberPath } from '../../discord/server.ts';
import { usesOauth } from '../../settings/discord.ts';
import type { Settings } from '../../settings/schema.ts';
import { CliError } from '../command.ts';
import { commandsPath, discordContext } from '../discord.ts';
import type { Report } from './report.ts';
import { botLacks, botOutranks, openDoors, type Server } from './server.ts';

const PORTAL = "Discord's developer portal";
const POSTING: Permission[] = ['View Channel', 'Send Messages', 'Embed Links'];
const CHANNELS = {
  INVITE_CHANNEL_ID: ['View Channel', 'Create Invite'] as Permission[],
  APPROVAL_CHANNEL_ID: POSTING,
  LOG_CHANNEL_ID: POSTING,
  REWARD_CHANNEL_ID: POSTING,
  LEADERBOARD_CHANNEL_ID: POSTING,
};
const GIVEN_ROLES = ['MEMBER_ROLE_ID', 'ENTRY_ROLE_ID', 'INVITED_ROLE_ID', 'REMOVE_ON_VALIDATE_ROLE_ID'] as const;
const ROLES = [...GIVEN_ROLES, 'STAFF_ROLE_ID', 'REQUIRED_ROLE_ID', 'LINK_CREATOR_ROLE_ID'] as const;

function applicationFaults(settings: Settings, application: APIApplication) {
  const [endpoint, callback] = ['interactions', 'callback'].map((path) => `${settings.PUBLIC_URL}/discord/${path}`);
  return [
    application.id !== settings.APPLICATION_ID &&
      `The token is of another application. Set APPLICATION_ID to ${application.id}.`,
    application.verify_key !== settings.DISCORD_PUBLIC_KEY?.toLowerCase() &&
      `Set DISCORD_PUBLIC_KEY to ${application.verify_key}.`,
    application.interactions_endpoint_url !== endpoint &&
      `In ${PORTAL}, set the Interactions Endpoint URL to ${endpoint}`,
    usesOauth(settings) &&
      !application.redirect_uris?.includes(callback ?? '') &&
      `In ${PORTAL}, add the OAuth2 redirect ${callback}`,
  ];
}

type Named = { name: string; options?: Named[] };
/** Every command, subcommand and option, by its whole name. */
const namesIn = (commands: Named[] = [], above = ''): string[] =>
  commands.flatMap(({ name, options }) => [above + name, ...namesIn(options, `${above}${name} `)]).sort();

const channelFaults = (settings: Settings, server: Server) =>
  Object.entries(CHANNELS).map(([setting, needed]) => {
    const id = settings[setting as keyof typeof CHANNELS];
    const channel = server.channels.find((each) => each.id === id);
    if (!channel) return id && `${setting} is no channel of this server. Copy the channel's id again.`;
    const lacking = botLacks(server, needed, channel);
    return lacking.length > 0 && `In #${channel.name}, give the bot's role ${lacking.join(', ')}.`;
  });

const roleFaults = (settings: Settings, server: Server) =>
  ROLES.map((setting) => {
    const role = server.guild.roles.find(({ id }) => id === settings[setting]);
    if (!role) return settings[setting] && `${setting} is no role of this server. Copy the role's id again.`;
    const isGiven = GIVEN_ROLES.some((each) => each === setting);
    return isGiven && !botOutranks(server, role) && `In the server's settings, drag the bot's role above ${role.name}.`;
  });

/** `mayFix` is asked before @everyone loses Create Invite. */
export async function checkDiscord(
  report: Report,
  settings: Settings,
  mayFix: (places: string) => Promise<boolean>,
): Promise<void> {
  const ctx = discordContext(settings);
  const get = async <T>(path: string): Promise<T> => (await discordRequest<T>(ctx, 'GET', path)).body;
  const found: { application?: APIApplication; server?: Server } = {};

  await report.check('Discord application', async () => {
    found.application = await get<APIApplication>('/applications/@me');
    return applicationFaults(settings, found.application);
  });
  if (!found.application) return;
  const botId = found.application.bot?.id ?? found.application.id;
  await report.check('Discord permissions', async () => {
    const path = `/guilds/${settings.GUILD_ID}`;
    const guild = await get<Server['guild']>(path).catch((error) => {
      const isAbsent = error instanceof DiscordError && [403, 404].includes(error.status);
      throw isAbsent
        ? new CliError(`The bot is not in that server. Check GUILD_ID, or install it: ${installUrl(settings)}`)
        : error;
    });
    found.server = { guild, channels: await get(`${path}/channels`), bot: await get(memberPath(ctx, botId)) };
    const lacking = botLacks(found.server, neededPermissions(settings));
    return [
      lacking.length > 0 && `The bot's role lacks ${lacking.join(', ')}. Install it again: ${installUrl(settings)}`,
    ];
  });
  const { server } = found;
  if (!server) return;

  await report.check('Discord commands', async () => [
    String(namesIn(await get(commandsPath(settings)))) !== String(namesIn(commandDefinitions(settings) as Named[])) &&
      'They are not those of this version and these settings. Run npm run register.',
  ]);
  await report.check('Discord channels', async () => channelFaults(settings, server));
  await report.check('Discord roles', async () => roleFaults(settings, server));
  await report.check(
    'Discord invites',
    async () => {
      const doors = openDoors(server);
      const places = doors.map(({ where }) => where).join(' and ');
      if (!doors.length) return [];
      if (!(await mayFix(places)))
        return [`@everyone can create invites ${places}, and so let anyone in. Run npm run doctor -- --fix.`];
      for (const {
        close: [method, path, body],
      } of doors)
        await discordRequest(ctx, method, path, {
          body,
          requiredPermission: 'Manage Roles, in that channel too',
          reason: 'guestlist doctor --fix',
        });
      return [];
    },
    '@everyone cannot create any',
  );
}
