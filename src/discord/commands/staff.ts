import { type User, type UserId, userNamed } from '../../core/accounts/user.ts';
import { grantInput, grantInvites } from '../../core/allowance/grant.ts';
import { approve, deny } from '../../core/applications/decide.ts';
import { listApplications } from '../../core/applications/list.ts';
import { linkedTo } from '../../core/discord-accounts/caller.ts';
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
  if (given.user) return linkedTo(given.user);
  if (given.name) return userNamed(given.name);
  throw invalid(undefined, phrase('Specify a person with the user or name option.'));
}

export const introduce = (t: Translate, person: User): string =>
  [nameOf(t, person), person.discord && mention(person.discord.id)].filter(Boolean).join(' ');

export async function approveApplicant({ ctx, t, actor }: Invocation, id: UserId): Promise<string> {
  return t('{name} is now a member.', { name: nameOf(t, await approve(ctx, actor, id, {})) });
}

export async function denyApplicant({ ctx, t, actor }: Invocation, id: UserId, reason?: string): Promise<string> {
  await deny(ctx, actor, id, parseInput(withReason, { reason }));
  return t('The application was denied and the account was deleted.');
}

export const staffCommands = [
  command({
    name: 'staff applications',
    about: phrase('List pending applications'),
    when: hasApprovals,
    async run({ ctx, t, actor }) {
      const { items } = await listApplications(ctx, actor, { limit: 500 });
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
    async run({ ctx, t, actor }, given) {
      const { invites_remaining } = await grantInvites(
        ctx,
        actor,
        target(given),
        parseInput(grantInput, { amount: given.n }),
      );
      return t('Done. Invites left for {name}: {n}.', { name: mention(given.user), n: invites_remaining });
    },
  }),
];
