import { linkDiscord } from '../../core/features/discord-accounts/link.ts';
import { generateInput, generateInvite } from '../../core/features/invites/create.ts';
import { cancelInvite } from '../../core/features/invites/end.ts';
import { listInvites } from '../../core/features/invites/list.ts';
import type { Invite } from '../../core/model/invites/shapes.ts';
import { parseInput } from '../../refusal.ts';
import { hasLinking } from '../../settings/discord.ts';
import { INVITE_LABELS } from '../../wording/labels.ts';
import { phrase, type Translate } from '../../wording/translate.ts';
import { escapeMarkdown, formatUsername, timestamp, truncate } from '../text.ts';
import { command } from './command.ts';

const formatInvite = (t: Translate, { code, url, status, used_by, note }: Invite): string =>
  [
    status === 'pending' && url ? `<${url}>` : `\`${code ?? '…'}\``,
    used_by ? t('Used by {name}', { name: formatUsername(t, used_by) }) : t(INVITE_LABELS[status]),
    note && escapeMarkdown(truncate(note.replace(/\s+/g, ' '), 60)),
  ]
    .filter(Boolean)
    .join(' · ');

export const memberCommands = [
  command({
    name: 'verify',
    description: phrase('Link this Discord account to your application or membership'),
    isEnabled: hasLinking,
    options: {
      code: {
        type: 'text',
        description: phrase('The code from your email, application status page or account page'),
        required: true,
      },
    },
    async run({ ctx, t, caller, member: { user } }, { code }) {
      const linked = await linkDiscord(ctx, caller, code, { id: user.id, name: user.username });
      const name = formatUsername(t, linked);
      return linked.status === 'pending'
        ? t(
            "Thanks, {name}. Your Discord account is linked. We'll let you know when staff have reviewed your application.",
            { name },
          )
        : t('Your Discord account is now linked to {name}.', { name });
    },
  }),

  command({
    name: 'invite create',
    description: phrase('Create an invite from your allowance'),
    isEnabled: hasLinking,
    options: {
      email: { type: 'text', description: phrase('Send the invite to this email. Only this email can use it') },
      note: { type: 'text', description: phrase('Who the invite is for. Only you and staff see this') },
    },
    async run({ ctx, t, caller }, values) {
      const { url, email } = await generateInvite(ctx, caller, parseInput(generateInput, values));
      const createdMessage = t("Here's your invite. It can be used once: {url}", { url: url ?? '' });
      return email && ctx.sendsMail
        ? `${createdMessage}\n${t("We're sending the invite to {email}.", { email: escapeMarkdown(email) })}`
        : createdMessage;
    },
  }),

  command({
    name: 'invite list',
    description: phrase('See your invites, and how many you have left'),
    isEnabled: hasLinking,
    async run({ ctx, t, caller }) {
      const {
        invites,
        invites_remaining: n,
        next_invite_at,
      } = await listInvites(ctx, caller, { scope: 'own', limit: 500 });
      const next = next_invite_at ? t('You get your next invite {when}.', { when: timestamp(next_invite_at) }) : '';
      return {
        heading: `${t('Invites left: {n}.', { n })} ${next}`,
        lines: invites.map((invite) => formatInvite(t, invite)),
      };
    },
  }),

  command({
    name: 'invite cancel',
    description: phrase('Cancel one of your invites'),
    isEnabled: hasLinking,
    options: { code: { type: 'text', description: phrase('The invite code or link'), required: true } },
    async run({ ctx, t, caller }, { code }) {
      await cancelInvite(ctx, caller, code);
      return t('Invite canceled.');
    },
  }),
];
