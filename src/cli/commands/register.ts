import { installUrl } from '../../discord/install.ts';
import { CliError, type Command } from '../command.ts';
import { registerCommands } from '../discord.ts';
import { loadProject, settingsWithPlaceholders } from '../project.ts';

export default {
  summary: "Register the slash commands with Discord, and print the bot's install link",
  async run() {
    const settings = settingsWithPlaceholders(loadProject());
    if (!settings.DISCORD_TOKEN)
      throw new CliError('DISCORD_TOKEN is not set. Set it to your bot token to register the slash commands.');
    await registerCommands(settings);
    console.log(`The bot's install link: ${installUrl(settings)}`);
  },
} satisfies Command;
