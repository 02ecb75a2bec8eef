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
import { mention, nameOf, timestamp } from '../text.ts';
import { command, type Invocation } from './command.ts';

const user = { kind: 'user', about: phrase('Their Discord account') } as const;
const name = { kind: 'text', about: phrase("Their username on the site, if they haven't linked Discord") } as const;

export const WHO = { user, name };

export function target(given: { user?: string; name?: string }): UserId {
  if (given.user) return userIdByDiscordId(given.user);
  if (given.name) return userIdByUsername(given.name);
  throw invalid(undefined, phrase('Specify a person with the user or name option.'));
}

export const introduce = (t: Translate, person: User): string =>
  [nameOf(t, person), person.discord && mention(person.discord.id)].filter(Boolean).join(' ');

export async function approveApplicant({ ctx, t, caller }: Invocation, id: UserId): Promise<string> {
  return t('{name} is now a member.', { name: nameOf(t, await approveApplication(ctx, caller, id, {})) });
}

export async function denyApplicant({ ctx, t, caller }: Invocation, id: UserId, reason?: string): Promise<string> {
  await denyApplication(ctx, caller, id, parseInput(withReason, { reason }));
  return t('The application was denied and the account was deleted.');
}

export const staffCommands = [
  command({
    name: 'staff applications',
    about: phrase('List pending applications'),
    when: hasApprovals,
    async run({ ctx, t, caller }) {
      const { items } = await listApplications(ctx, caller, { limit: 500 });
      const lines = items.map((each) =>
        [
          introduce(t, each),
          t(STAGE_LABELS[each.stage]),
          each.invited_by ? t('Invited by {name}', { name: nameOf(t, each.invited_by) }) : t('No inviter'),
          timestamp(each.created_at),
        ].join(' · '),
      );
      return { head: items.length ? t('Pending applications, oldest first:') : t('No pending applications'), lines };
    },
  }),

  command({
    name: 'staff approve',
    about: phrase('Approve an application'),
    when: hasApprovals,
    options: WHO,
    run: async (invocation, given) => approveApplicant(invocation, target(given)),
  }),

  command({
    name: 'staff deny',
    about: phrase("Deny an application and delete the applicant's account"),
    when: hasApprovals,
    options: { user, reason: { kind: 'text', about: phrase('The reason, shown to the applicant') }, name },
    run: async (invocation, given) => denyApplicant(invocation, target(given), given.reason),
  }),

  command({
    name: 'admin grant-invites',
    about: phrase('Add or remove invites for a member'),
    when: hasLinking,
    options: {
      user: { ...user, required: true },
      n: { kind: 'integer', about: phrase('How many to add. Use a negative number to remove'), required: true },
    },
    async run({ ctx, t, caller }, given) {
      const { invites_remaining } = await grantInvites(
        ctx,
        caller,
        target(given),
        parseInput(grantInput, { amount: given.n }),
      );
      return t('Done. Invites left for {name}: {n}.', { name: mention(given.user), n: invites_remaining });
    },
  }),
];
