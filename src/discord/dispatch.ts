import type {
  APIApplicationCommandInteractionDataOption,
  APIInteraction,
  APIInteractionGuildMember,
} from 'discord-api-types/v10';
import { lowestRole } from '../core/access/roles.ts';
import type { Context } from '../core/context.ts';
import { discordCaller } from '../core/discord-accounts/caller.ts';
import { isRefusal, Refusal } from '../refusal.ts';
import { hasApprovals } from '../settings/discord.ts';
import { phrase } from '../wording/translate.ts';
import type { Given, Invocation, Option } from './commands/command.ts';
import { ADMINISTRATOR, commandsFor, SUBCOMMAND } from './commands/commands.ts';
import { approveApplicant, denyApplicant } from './commands/staff.ts';
import { type Modal, reasonModal, type Submitted, typedIn } from './components.ts';
import { type PageRequest, readPageId, showPage } from './listing.ts';
import type { Message } from './messages.ts';

const [COMMAND, MODAL_SUBMIT] = [2, 5];

/** A modal, which cannot be deferred and so needs no database, or work whose answer is a message. */
export type Plan = { modal: Modal } | { work(): Promise<Message>; replacesMessage?: boolean };

const forbidden = (message: string): Refusal => new Refusal('FORBIDDEN', { message });

/** Checks the caller's roles in the server, which the signed interaction carries, and then does the work as them. */
function admit(ctx: Context, member: APIInteractionGuildMember, group = '') {
  const isAdministrator = (BigInt(member.permissions ?? 0) & ADMINISTRATOR) !== 0n;
  const isStaff = isAdministrator || member.roles.includes(ctx.settings.STAFF_ROLE_ID ?? '');
  if (group === 'admin' && !isAdministrator) throw forbidden(phrase('Only a server administrator can do that.'));
  if (group === 'staff' && !isStaff) throw forbidden(phrase('Only staff can do that.'));

  const lentRole = { referral: lowestRole(ctx), staff: 'moderator', admin: 'admin' }[group];
  const invocation = { ctx, t: ctx.t, member, caller: discordCaller(ctx, member.user.id, lentRole) };
  return <T>(work: (invocation: Invocation) => Promise<T>): Promise<T> =>
    work(invocation).catch((error) => {
      if (!isRefusal(error, 'UNAUTHENTICATED')) throw error;
      if (lentRole) throw new Refusal('ACCOUNT_SUSPENDED');
      const message = phrase(
        'This command is for active members with a linked Discord account. To link yours, open {url} and run the /verify command shown there.',
      );
      throw new Refusal('UNAUTHENTICATED', { message, values: { url: `${ctx.settings.PUBLIC_URL}/account` } });
    });
}

const findCommand = (ctx: Context, name: string) => commandsFor(ctx.settings).find((each) => each.name === name);
const optionNames = (ctx: Context, name: string): string[] => Object.keys(findCommand(ctx, name)?.options ?? {});

function runCommand(ctx: Context, member: APIInteractionGuildMember, request: PageRequest): () => Promise<Message> {
  const command = findCommand(ctx, request.name);
  if (!command) throw new Refusal('NOT_FOUND', { message: phrase("That command isn't enabled on this server.") });
  const asCaller = admit(ctx, member, request.name.split(' ')[0]);
  return async () => {
    const answer = await asCaller((invocation) =>
      command.run(invocation, request.given as Given<Record<string, Option>>),
    );
    return typeof answer === 'string'
      ? { content: answer }
      : showPage(ctx.t, answer, request, optionNames(ctx, request.name));
  };
}

function readCommand({
  name,
  options = [],
}: {
  name: string;
  options?: APIApplicationCommandInteractionDataOption[];
}): PageRequest {
  const [first] = options;
  if (first?.type === SUBCOMMAND) return readCommand({ name: `${name} ${first.name}`, options: first.options });
  return {
    page: 0,
    name,
    given: Object.fromEntries(options.map((option) => [option.name, 'value' in option ? option.value : undefined])),
  };
}

export function planFor(ctx: Context, interaction: APIInteraction): Plan {
  const { member, data = {} } = interaction;
  if (!member || interaction.guild_id !== ctx.settings.GUILD_ID)
    throw forbidden(phrase('This only works in the {site} Discord server.'));
  if (interaction.type === COMMAND) return { work: runCommand(ctx, member, readCommand(data as { name: string })) };

  const id = 'custom_id' in data ? String(data.custom_id) : '';
  const [action, userId = ''] = id.split(':');
  if (action === 'page')
    return {
      work: runCommand(
        ctx,
        member,
        readPageId(id, (name) => optionNames(ctx, name)),
      ),
      replacesMessage: true,
    };
  if (!hasApprovals(ctx.settings) || (action !== 'approve' && action !== 'deny')) throw new Refusal('NOT_FOUND');

  const asStaff = admit(ctx, member, 'staff');
  if (action === 'deny' && interaction.type !== MODAL_SUBMIT) {
    return { modal: reasonModal(id, ctx.t('Deny this application?'), ctx.t('Reason (shown to the applicant)')) };
  }
  const decide = (staff: Invocation) =>
    action === 'approve' ? approveApplicant(staff, userId) : denyApplicant(staff, userId, typedIn(data as Submitted));
  return { work: async () => ({ content: await asStaff(decide) }) };
}
