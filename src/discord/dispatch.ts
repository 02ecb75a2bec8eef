import type {
  APIApplicationCommandInteractionDataOption,
  APIInteraction,
  APIInteractionGuildMember,
} from 'discord-api-types/v10';
import { lowestRole } from '../core/engine/callers/roles.ts';
import type { Context } from '../core/engine/context.ts';
import { discordCaller } from '../core/features/discord-accounts/caller.ts';
import { discordUserHasExpired } from '../core/features/discord-accounts/link-details.ts';
import { isRefusal, Refusal } from '../refusal.ts';
import { hasApprovals } from '../settings/discord.ts';
import { phrase } from '../wording/translate.ts';
import type { CommandContext, Option, OptionValues } from './commands/command.ts';
import { ADMINISTRATOR, enabledCommands, SUBCOMMAND } from './commands/commands.ts';
import { approveApplicant, denyApplicant } from './commands/staff.ts';
import { firstInputValue, type Modal, reasonModal, type SubmittedComponent } from './components.ts';
import type { Message } from './messages.ts';
import { type PageRequest, parsePageButtonId, renderPage } from './pagination.ts';

const [COMMAND, MODAL_SUBMIT] = [2, 5];

/**
 * How to respond to an interaction: with a modal, or with work that produces a message. Discord does not allow a modal
 * to be deferred, so showing one must not wait for the database.
 */
export type InteractionHandler = { modal: Modal } | { work(): Promise<Message>; replacesMessage?: boolean };

const forbidden = (message: string): Refusal => new Refusal('FORBIDDEN', { message });

/**
 * Checks the caller's Discord roles, which come with the signed interaction, against the command's group. Returns a
 * function that runs work as that caller.
 */
function authorize(ctx: Context, member: APIInteractionGuildMember, group = '') {
  const isAdministrator = (BigInt(member.permissions ?? 0) & ADMINISTRATOR) !== 0n;
  const isStaff = isAdministrator || member.roles.includes(ctx.settings.STAFF_ROLE_ID ?? '');
  if (group === 'admin' && !isAdministrator) throw forbidden(phrase('Only a server administrator can do that.'));
  if (group === 'staff' && !isStaff) throw forbidden(phrase('Only staff can do that.'));

  // These command groups give the caller a Guestlist role, so they work without a linked account.
  const serverRole = { referral: lowestRole(ctx), staff: 'moderator', admin: 'admin' }[group];
  const commandContext = { ctx, t: ctx.t, member, caller: discordCaller(ctx, member.user.id, serverRole) };
  return <T>(work: (commandContext: CommandContext) => Promise<T>): Promise<T> =>
    work(commandContext).catch(async (error) => {
      if (!isRefusal(error, 'UNAUTHENTICATED')) throw error;
      if (await discordUserHasExpired(ctx, member.user.id)) throw new Refusal('ACCOUNT_EXPIRED');
      if (serverRole) throw new Refusal('ACCOUNT_SUSPENDED');
      const message = phrase(
        'This command is for active members with a linked Discord account. To link yours, open {url} and run the /verify command shown there.',
      );
      throw new Refusal('UNAUTHENTICATED', { message, values: { url: `${ctx.settings.PUBLIC_URL}/account` } });
    });
}

const findCommand = (ctx: Context, name: string) => enabledCommands(ctx.settings).find((each) => each.name === name);
const optionNames = (ctx: Context, name: string): string[] => Object.keys(findCommand(ctx, name)?.options ?? {});

function prepareCommand(ctx: Context, member: APIInteractionGuildMember, request: PageRequest): () => Promise<Message> {
  const command = findCommand(ctx, request.name);
  if (!command) throw new Refusal('NOT_FOUND', { message: phrase("That command isn't enabled on this server.") });
  const runAsCaller = authorize(ctx, member, request.name.split(' ')[0]);
  return async () => {
    const reply = await runAsCaller((commandContext) =>
      command.run(commandContext, request.values as OptionValues<Record<string, Option>>),
    );
    return typeof reply === 'string'
      ? { content: reply }
      : renderPage(ctx.t, reply, request, optionNames(ctx, request.name));
  };
}

function parseCommand({
  name,
  options = [],
}: {
  name: string;
  options?: APIApplicationCommandInteractionDataOption[];
}): PageRequest {
  const [first] = options;
  if (first?.type === SUBCOMMAND) return parseCommand({ name: `${name} ${first.name}`, options: first.options });
  return {
    page: 0,
    name,
    values: Object.fromEntries(options.map((option) => [option.name, 'value' in option ? option.value : undefined])),
  };
}

export function handlerFor(ctx: Context, interaction: APIInteraction): InteractionHandler {
  const { member, data = {} } = interaction;
  if (!member || interaction.guild_id !== ctx.settings.GUILD_ID)
    throw forbidden(phrase('This only works in the {site} Discord server.'));
  if (interaction.type === COMMAND)
    return { work: prepareCommand(ctx, member, parseCommand(data as { name: string })) };

  const id = 'custom_id' in data ? String(data.custom_id) : '';
  const [action, userId = ''] = id.split(':');
  if (action === 'page')
    return {
      work: prepareCommand(
        ctx,
        member,
        parsePageButtonId(id, (name) => optionNames(ctx, name)),
      ),
      replacesMessage: true,
    };
  if (!hasApprovals(ctx.settings) || (action !== 'approve' && action !== 'deny')) throw new Refusal('NOT_FOUND');

  const runAsStaff = authorize(ctx, member, 'staff');
  if (action === 'deny' && interaction.type !== MODAL_SUBMIT) {
    return { modal: reasonModal(id, ctx.t('Deny this application?'), ctx.t('Reason (shown to the applicant)')) };
  }
  const decide = (staff: CommandContext) =>
    action === 'approve'
      ? approveApplicant(staff, userId)
      : denyApplicant(staff, userId, firstInputValue(data as SubmittedComponent));
  return { work: async () => ({ content: await runAsStaff(decide) }) };
}
