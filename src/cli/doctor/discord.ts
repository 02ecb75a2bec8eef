import type { APIApplication } from 'discord-api-types/v10';
import { commandDefinitions } from '../../discord/commands/commands.ts';
import { installUrl, neededPermissions } from '../../discord/install.ts';
import { oauthCallbackUrl } from '../../discord/oauth.ts';
import type { DiscordContext } from '../../discord/rest.ts';
import { DiscordError, discordRequest } from '../../discord/rest.ts';
import { memberPath } from '../../discord/server.ts';
import { usesOauth } from '../../settings/discord.ts';
import type { Settings } from '../../settings/schema.ts';
import { CliError } from '../command.ts';
import { commandsPath, discordContext } from '../discord.ts';
import { findInviteGrants, missingBotPermissions, type Server } from './discord-permissions.ts';
import { channelErrors, memberInviteErrors, roleErrors } from './discord-server.ts';
import type { Report } from './report.ts';

const PORTAL = 'the Discord Developer Portal';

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

/** Asks for a token for the application itself, which takes nothing but the secret. */
async function clientSecretError(ctx: DiscordContext): Promise<string | undefined> {
  const { APPLICATION_ID: client_id = '', DISCORD_CLIENT_SECRET: client_secret = '' } = ctx.settings;
  const body = new URLSearchParams({ grant_type: 'client_credentials', scope: 'identify', client_id, client_secret });
  try {
    await discordRequest(ctx, 'POST', '/oauth2/token', { body, authorization: false });
    return undefined;
  } catch (error) {
    if (!(error instanceof DiscordError && error.status === 401)) throw error;
    return `Discord rejected DISCORD_CLIENT_SECRET. In ${PORTAL}, under OAuth2, reset the secret and copy it again.`;
  }
}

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
    return [...applicationErrors(settings, found.application), usesOauth(settings) && (await clientSecretError(ctx))];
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
  if (server.guild.mfa_level)
    report.note('Discord roles', "The server requires 2FA for moderation, so the bot's owner must have 2FA turned on.");
  await report.check(
    'Discord invites',
    async () => {
      const grants = findInviteGrants(server, server.guild.id);
      const locations = grants.map(({ location }) => location).join(' and ');
      const roleProblems = memberInviteErrors(settings, server);
      if (!grants.length) return roleProblems;
      if (!(await confirmFix(locations)))
        return [
          `@everyone can create invites ${locations}, so any member can let people in. Run npm run doctor -- --fix.`,
          ...roleProblems,
        ];
      for (const { method, path, body } of grants.map(({ revoke }) => revoke))
        await discordRequest(ctx, method, path, {
          body,
          requiredPermission: 'Manage Roles (in the channel as well as the server)',
          reason: 'guestlist doctor --fix',
        });
      return roleProblems;
    },
    'members cannot create invites',
  );
}
