import type { RESTPutAPIApplicationGuildCommandsJSONBody } from 'discord-api-types/v10';
import type { Settings } from '../../settings/schema.ts';
import { phrase, translator } from '../../wording/translate.ts';
import { clip } from '../text.ts';
import type { Command } from './command.ts';
import { lookupCommands } from './lookups.ts';
import { memberCommands } from './member.ts';
import { referralCommands } from './referrals.ts';
import { staffCommands } from './staff.ts';

export const commandsFor = (settings: Settings): Command[] =>
  [...memberCommands, ...staffCommands, ...lookupCommands, ...referralCommands].filter(({ when }) => when(settings));

export const SUBCOMMAND = 1;
export const ADMINISTRATOR = 8n;
const OPTION_TYPES = { text: 3, integer: 4, boolean: 5, user: 6 };
const GROUPS: Record<string, string> = {
  invite: phrase('Your invites'),
  referral: phrase('Refer people to this server'),
  staff: phrase('For staff'),
  admin: phrase('For server administrators'),
};

const inWords = ({ WORDING, SITE_NAME }: Settings, about: string): string =>
  clip(translator([WORDING], SITE_NAME)(about), 100);

const describe = (settings: Settings, { about, options = {} }: Command) => ({
  description: inWords(settings, about),
  options: Object.entries(options).map(([name, option]) => ({
    name,
    type: OPTION_TYPES[option.kind],
    description: inWords(settings, option.about),
    required: option.required ?? false,
    choices: option.choices?.map((value) => ({ name: value, value })),
  })),
});

/** The commands as Discord registers them. Hiding one is a courtesy: each call is checked all the same. */
export const registrations = (settings: Settings): RESTPutAPIApplicationGuildCommandsJSONBody =>
  [...Map.groupBy(commandsFor(settings), ({ name }) => name.split(' ')[0] ?? '')].map(([name, commands]) => ({
    name,
    default_member_permissions: name === 'admin' ? String(ADMINISTRATOR) : null,
    ...(commands[0]?.name === name
      ? describe(settings, commands[0])
      : {
          description: inWords(settings, GROUPS[name] ?? name),
          options: commands.map((each) => ({
            type: SUBCOMMAND,
            name: each.name.slice(name.length + 1),
            ...describe(settings, each),
          })),
        }),
  }));
