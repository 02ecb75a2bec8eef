import type { APIInteractionGuildMember } from 'discord-api-types/v10';
import type { Caller } from '../../core/access/caller.ts';
import type { Context } from '../../core/context.ts';
import type { Settings } from '../../settings/schema.ts';
import type { Translate } from '../../wording/translate.ts';

interface OptionValues {
  text: string;
  user: string;
  integer: number;
  boolean: boolean;
}

export interface Option {
  kind: keyof OptionValues;
  about: string;
  required?: boolean;
  choices?: readonly string[];
}

export type Given<Options extends Record<string, Option>> = {
  [Name in keyof Options]:
    | OptionValues[Options[Name]['kind']]
    | (Options[Name]['required'] extends true ? never : undefined);
};

export interface Invocation {
  ctx: Context;
  t: Translate;
  caller: Caller;
  member: APIInteractionGuildMember;
}

/** A long answer. It is shown in pages, and turning a page runs the command again, so only a command that changes nothing may give one. */
export interface Listing {
  head: string;
  lines: string[];
}

/** A slash command: what is registered with Discord, and what answers it. */
export interface Command<Options extends Record<string, Option> = Record<string, Option>> {
  /** Such as "invite create". Those under "staff" and "admin" are for staff and for server administrators. */
  name: string;
  about: string;
  when(settings: Settings): boolean;
  options?: Options;
  run(invocation: Invocation, given: Given<Options>): Promise<string | Listing>;
}

export const command = <const Options extends Record<string, Option>>(definition: Command<Options>): Command =>
  definition as unknown as Command;
