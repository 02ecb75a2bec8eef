import type { UserId } from '../../core/accounts/row.ts';
import { userIdByUsername } from '../../core/accounts/row.ts';
import type { User } from '../../core/accounts/shapes.ts';
import { grantInput, grantInvites } from '../../core/allowance/grant.ts';
import { approveApplication, denyApplication } from '../../core/applications/decide.ts';
import { listApplications } from '../../core/applications/list.ts';
import { userIdByDiscordId } from '../../core/discord-accounts/row.ts';
import { withReason } from '../../core/fields.ts';
import { invalid, parseInput } from '../../refusal.ts';
import { hasApprovals, hasLinking } from '../../settings/discord.ts';
import { STAGE_LABELS } from '../../wording/labels.ts';
import { phrase, type Translate } from '../../wording/translate.ts';
import { formatUsername, mention, timestamp } from '../text.ts';
import { type CommandContext, command } from './command.ts';

const user = { type: 'user', description: phrase('Their Discord account') } as const;
const name = {
  type: 'text',
  description: phrase("Their username on the site, if they haven't linked Discord"),
} as const;

export const USER_OPTIONS = { user, name };

export function userIdFromOptions(values: { user?: string; name?: string }): UserId {
  if (values.user) return userIdByDiscordId(values.user);
  if (values.name) return userIdByUsername(values.name);
  throw invalid(undefined, phrase('Specify a person with the user or name option.'));
}

export const formatUser = (t: Translate, member: User): string =>
  [formatUsername(t, member), member.discord && mention(member.discord.id)].filter(Boolean).join(' ');

export async function approveApplicant({ ctx, t, caller }: CommandContext, id: UserId): Promise<string> {
  return t('{name} is now a member.', { name: formatUsername(t, await approveApplication(ctx, caller, id, {})) });
}

export async function denyApplicant({ ctx, t, caller }: CommandContext, id: UserId, reason?: string): Promise<string> {
  await denyApplication(ctx, caller, id, parseInput(withReason, { reason }));
  return t('The application was denied and the account was deleted.');
}

export const staffCommands = [
  command({
    name: 'staff applications',
    description: phrase('List pending applications'),
    isEnabled: hasApprovals,
    async run({ ctx, t, caller }) {
      const { items } = await listApplications(ctx, caller, { limit: 500 });
      const lines = items.map((each) =>
        [
          formatUser(t, each),
          t(STAGE_LABELS[each.stage]),
          each.invited_by ? t('Invited by {name}', { name: formatUsername(t, each.invited_by) }) : t('No inviter'),
          timestamp(each.created_at),
        ].join(' · '),
      );
      return { heading: items.length ? t('Pending applications, oldest first:') : t('No pending applications'), lines };
    },
  }),

  command({
    name: 'staff approve',
    description: phrase('Approve an application'),
    isEnabled: hasApprovals,
    options: USER_OPTIONS,
    run: async (commandContext, values) => approveApplicant(commandContext, userIdFromOptions(values)),
  }),

  command({
    name: 'staff deny',
    description: phrase("Deny an application and delete the applicant's account"),
    isEnabled: hasApprovals,
    options: { user, reason: { type: 'text', description: phrase('The reason, shown to the applicant') }, name },
    run: async (commandContext, values) => denyApplicant(commandContext, userIdFromOptions(values), values.reason),
  }),

  command({
    name: 'admin grant-invites',
    description: phrase('Add or remove invites for a member'),
    isEnabled: hasLinking,
    options: {
      user: { ...user, required: true },
      n: { type: 'integer', description: phrase('How many to add. Use a negative number to remove'), required: true },
    },
    async run({ ctx, t, caller }, values) {
      const { invites_remaining } = await grantInvites(
        ctx,
        caller,
        userIdFromOptions(values),
        parseInput(grantInput, { amount: values.n }),
      );
      return t('Done. Invites left for {name}: {n}.', { name: mention(values.user), n: invites_remaining });
    },
  }),
];
