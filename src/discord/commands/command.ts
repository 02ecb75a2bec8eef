import type { APIInteractionGuildMember } from 'discord-api-types/v10';
import type { Caller } from '../../core/engine/callers/caller.ts';
import type { Context } from '../../core/engine/context.ts';
import type { Settings } from '../../settings/schema.ts';
import type { Translate } from '../../wording/translate.ts';

interface ValueByOptionType {
  text: string;
  user: string;
  integer: number;
  boolean: boolean;
}

export interface Option {
  type: keyof ValueByOptionType;
  description: string;
  required?: boolean;
  choices?: readonly string[];
}

export type OptionValues<Options extends Record<string, Option>> = {
  [Name in keyof Options]:
    | ValueByOptionType[Options[Name]['type']]
    | (Options[Name]['required'] extends true ? never : undefined);
};

export interface CommandContext {
  ctx: Context;
  t: Translate;
  caller: Caller;
  member: APIInteractionGuildMember;
}

/**
 * A long reply that is shown in pages. Changing the page runs the command again, so only a read-only command may return
 * one.
 */
export interface PaginatedList {
  heading: string;
  lines: string[];
}

/** A slash command: the definition that is registered with Discord, and its handler. */
export interface Command<Options extends Record<string, Option> = Record<string, Option>> {
  /** For example, "invite create". The "staff" group is for staff, and the "admin" group for server administrators. */
  name: string;
  description: string;
  isEnabled(settings: Settings): boolean;
  options?: Options;
  run(commandContext: CommandContext, values: OptionValues<Options>): Promise<string | PaginatedList>;
}

export const command = <const Options extends Record<string, Option>>(definition: Command<Options>): Command =>
  definition as unknown as Command;
