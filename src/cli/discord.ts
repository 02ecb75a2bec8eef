import { commandDefinitions } from '../discord/commands/commands.ts';
import { installUrl } from '../discord/install.ts';
import { type DiscordContext, DiscordError, discordRequest } from '../discord/rest.ts';
import { liveSettings } from '../settings/live.ts';
import type { Settings } from '../settings/schema.ts';
import { CliError } from './command.ts';

export const discordContext = (settings: Settings): DiscordContext => ({
  settings,
  liveSettings: liveSettings(settings, []),
  fetch,
  now: Date.now,
});

export const commandsPath = ({ APPLICATION_ID, GUILD_ID }: Settings): string =>
  `/applications/${APPLICATION_ID}/guilds/${GUILD_ID}/commands`;

/** Replaces the Discord server's slash commands with the ones that the settings enable. */
export async function registerCommands(settings: Settings): Promise<void> {
  const body = commandDefinitions(settings);
  await discordRequest(discordContext(settings), 'PUT', commandsPath(settings), { body }).catch((error: Error) => {
    const isBotMissing = error instanceof DiscordError && error.status === 403;
    throw new CliError(
      isBotMissing
        ? `The bot is not in the Discord server yet. Install it, then run this command again: ${installUrl(settings)}`
        : error.message,
    );
  });
  console.log(`Registered ${body.map(({ name }) => `/${name}`).join(', ')}.`);
}
