// Reads names from public surfaces. The scripts that make fixtures and the tests that open them both use this.
import { guestlist, scratchFolder } from '../support/cli.ts';
import { startDiscord } from '../support/discord.ts';
import { discordVars } from '../support/discord-site.ts';
import { CHANNELS, ROLES } from '../support/referral-site.ts';

/** With Discord's own settings, these switch on every route, page and slash command. */
export const EVERY_FEATURE = { ...ROLES, ...CHANNELS, WAITLIST: 'on', DISCORD_JOIN: 'oauth', DISCORD_LOGIN: 'on' };

/** Each command as "backup <>", and each flag as "backup --force". "<>" marks a needed value, and "[]" an optional one. */
export async function commandsAndFlags() {
  const folder = scratchFolder();
  const help = async (...args) => (await guestlist(folder, [...args, '--help'])).output;
  const found = [];
  for (const [, command] of (await help()).matchAll(/^ {2}(\w\S*) /gm)) {
    const text = await help(command);
    const argument = RegExp(`guestlist ${command} (?!\\[options\\])([<[])`).exec(text)?.[1];
    found.push(command + ({ '<': ' <>', '[': ' []' }[argument] ?? ''));
    for (const [, flag, value] of text.matchAll(/^ {2}(--\S+)( <)?/gm))
      found.push(`${command} ${flag}${value ? ' <>' : ''}`);
  }
  return found;
}

const OPTION_TYPES = { 3: 'text', 4: 'integer', 5: 'boolean', 6: 'user' };

const flatten = (prefix, options = []) =>
  options.flatMap(({ name, type, required, options: below, choices }) => {
    const kind = OPTION_TYPES[type] ? `:${OPTION_TYPES[type]}${required ? '' : '?'}` : '';
    const path = `${prefix}${name}${kind}`;
    return [path, ...(choices ?? []).map(({ value }) => `${path}=${value}`), ...flatten(`${path} `, below)];
  });

/** What `guestlist register` tells Discord: each command, subcommand, option and choice. */
export async function slashCommands() {
  const discord = await startDiscord(Date.now);
  await guestlist(scratchFolder(), ['register'], { ...discordVars(discord), ...EVERY_FEATURE });
  return flatten('/', discord.commands);
}
