import type { RESTPutAPIApplicationGuildCommandsJSONBody } from 'discord-api-types/v10';
import type { Settings } from '../../settings/schema.ts';
import { phrase, translator } from '../../wording/translate.ts';
import { truncate } from '../text.ts';
import type { Command } from './command.ts';
import { lookupCommands } from './lookups.ts';
import { memberCommands } from './member.ts';
import { referralStaffCommands } from './referral-staff.ts';
import { referralCommands } from './referrals.ts';
import { staffCommands } from './staff.ts';

export const enabledCommands = (settings: Settings): Command[] =>
  [...memberCommands, ...staffCommands, ...lookupCommands, ...referralCommands, ...referralStaffCommands].filter(
    ({ isEnabled }) => isEnabled(settings),
  );

export const SUBCOMMAND = 1;
export const ADMINISTRATOR = 8n;
const OPTION_TYPES = { text: 3, integer: 4, boolean: 5, user: 6 };
const GROUP_DESCRIPTIONS: Record<string, string> = {
  invite: phrase('Your invites'),
  referral: phrase('Refer people to this server'),
  staff: phrase('For staff'),
  admin: phrase('For server administrators'),
};

const translateDescription = ({ WORDING, SITE_NAME }: Settings, description: string): string =>
  truncate(translator([WORDING], { SITE_NAME })(description), 100);

const descriptionAndOptions = (settings: Settings, { description, options = {} }: Command) => ({
  description: translateDescription(settings, description),
  options: Object.entries(options).map(([name, option]) => ({
    name,
    type: OPTION_TYPES[option.type],
    description: translateDescription(settings, option.description),
    required: option.required ?? false,
    choices: option.choices?.map((value) => ({ name: value, value })),
  })),
});

/**
 * The commands in the format that Discord registers. `default_member_permissions` only hides a command from the menu,
 * so permissions are still checked on every call.
 */
export const commandDefinitions = (settings: Settings): RESTPutAPIApplicationGuildCommandsJSONBody =>
  [...Map.groupBy(enabledCommands(settings), ({ name }) => name.split(' ')[0] ?? '')].map(([name, commands]) => ({
    name,
    default_member_permissions: name === 'admin' ? String(ADMINISTRATOR) : null,
    ...(commands[0]?.name === name
      ? descriptionAndOptions(settings, commands[0])
      : {
          description: translateDescription(settings, GROUP_DESCRIPTIONS[name] ?? name),
          options: commands.map((each) => ({
            type: SUBCOMMAND,
            name: each.name.slice(name.length + 1),
            ...descriptionAndOptions(settings, each),
          })),
        }),
  }));
