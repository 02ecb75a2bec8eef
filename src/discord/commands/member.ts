import { linkDiscord } from '../../core/discord-accounts/link.ts';
import { generateInput, generateInvite } from '../../core/invites/create.ts';
import { cancelInvite } from '../../core/invites/end.ts';
import { listInvites } from '../../core/invites/list.ts';
import type { Invite } from '../../core/invites/shapes.ts';
import { parseInput } from '../../refusal.ts';
import { hasLinking } from '../../settings/discord.ts';
import { INVITE_LABELS } from '../../wording/labels.ts';
import { phrase, type Translate } from '../../wording/translate.ts';
import { clip, nameOf, plain, timestamp } from '../text.ts';
import { command } from './command.ts';

const describe = (t: Translate, { code, url, status, used_by, note }: Invite): string =>
  [
    status === 'pending' && url ? `<${url}>` : `\`${code ?? '…'}\``,
    used_by ? t('Used by {name}', { name: nameOf(t, used_by) }) : t(INVITE_LABELS[status]),
    note && plain(clip(note.replace(/\s+/g, ' '), 60)),
  ]
    .filter(Boolean)
    .join(' · ');

export const memberCommands = [
  command({
    name: 'verify',
    about: phrase('Link this Discord account to your application or membership'),
    when: hasLinking,
    options: {
      code: {
        kind: 'text',
        about: phrase('The code from your email, application status page or account page'),
        required: true,
      },
    },
    async run({ ctx, t, caller, member: { user } }, { code }) {
      const linked = await linkDiscord(ctx, caller, code, { id: user.id, name: user.username });
      const name = nameOf(t, linked);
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
    about: phrase('Create an invite from your allowance'),
    when: hasLinking,
    options: {
      email: { kind: 'text', about: phrase('Send the invite to this email. Only this email can use it') },
      note: { kind: 'text', about: phrase('Who the invite is for. Only you and staff see this') },
    },
    async run({ ctx, t, caller }, given) {
      const { url, email } = await generateInvite(ctx, caller, parseInput(generateInput, given));
      const ready = t("Here's your invite. It can be used once: {url}", { url: url ?? '' });
      return email && ctx.sendsMail
        ? `${ready}\n${t("We're sending the invite to {email}.", { email: plain(email) })}`
        : ready;
    },
  }),

  command({
    name: 'invite list',
    about: phrase('See your invites, and how many you have left'),
    when: hasLinking,
    async run({ ctx, t, caller }) {
      const {
        invites,
        invites_remaining: n,
        next_invite_at,
      } = await listInvites(ctx, caller, { scope: 'own', limit: 500 });
      const next = next_invite_at ? t('You get your next invite {when}.', { when: timestamp(next_invite_at) }) : '';
      return { head: `${t('Invites left: {n}.', { n })} ${next}`, lines: invites.map((invite) => describe(t, invite)) };
    },
  }),

  command({
    name: 'invite cancel',
    about: phrase('Cancel one of your invites'),
    when: hasLinking,
    options: { code: { kind: 'text', about: phrase('The invite code or link'), required: true } },
    async run({ ctx, t, caller }, { code }) {
      await cancelInvite(ctx, caller, code);
      return t('Invite canceled.');
    },
  }),
];
