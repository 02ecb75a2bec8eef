import * as field from '../../core/engine/fields.ts';
import { withReason } from '../../core/engine/fields.ts';
import { grantInput, grantInvites } from '../../core/features/allowance/grant.ts';
import { approveApplication, denyApplication } from '../../core/features/applications/decide.ts';
import { listApplications } from '../../core/features/applications/list.ts';
import { userIdByDiscordId } from '../../core/features/discord-accounts/row.ts';
import { OWN_MEMBERSHIP } from '../../core/features/membership/change-expiry.ts';
import { extendMemberships } from '../../core/features/membership/extend.ts';
import { getUser } from '../../core/flows/members/get.ts';
import type { UserId } from '../../core/model/users/row.ts';
import { userIdByUsername } from '../../core/model/users/row.ts';
import type { User } from '../../core/model/users/shapes.ts';
import { invalid, parseInput } from '../../refusal.ts';
import { hasApprovals, hasLinking } from '../../settings/discord.ts';
import { SECOND } from '../../settings/duration.ts';
import { approvalNotice, STAGE_LABELS } from '../../wording/labels.ts';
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
  const member = await approveApplication(ctx, caller, id, {});
  return t(approvalNotice(member.status), { name: formatUsername(t, member) });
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
          ...(each.similar_suspended.length ? [`⚠️ ${t('Similar email')}`] : []),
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
    name: 'admin extend',
    description: phrase('Extend a membership that has an end, or bring back someone who has expired'),
    isEnabled: hasLinking,
    options: {
      duration: { type: 'text', description: phrase('How much longer, such as 30d or 1y'), required: true },
      user,
      name,
    },
    async run({ ctx, t, caller }, values) {
      const id = userIdFromOptions(values);
      const extend_by = parseInput(field.duration(SECOND), field.requireUnitNotMonths('duration', values.duration));
      const count = await extendMemberships(ctx, caller, { user_ids: [id], extend_by });
      const member = await getUser(ctx, caller, id);
      const placeholders = { name: formatUsername(t, member), when: timestamp(member.expires_at ?? 0, 'D') };
      if (!member.expires_at) return t("{name}'s membership has no end.", placeholders);
      return count ? t("{name}'s membership now ends on {when}.", placeholders) : t(OWN_MEMBERSHIP);
    },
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
