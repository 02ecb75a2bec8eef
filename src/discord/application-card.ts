import type { APIEmbedField } from 'discord-api-types/v10';
import { sql } from 'drizzle-orm';
import { lowestRole } from '../core/access/roles.ts';
import { isApplicant } from '../core/accounts/row.ts';
import { type CardState, getCardState, saveCard } from '../core/applications/card.ts';
import type { Application } from '../core/applications/list.ts';
import { describeInviterRecord } from '../core/applications/list.ts';
import type { Context } from '../core/context.ts';
import { events } from '../core/events/events.sql.ts';
import { userSnapshot } from '../core/jobs/snapshots.ts';
import type { Subscriber } from '../jobs/subscriber.ts';
import { formatDuration } from '../wording/time.ts';
import { buttonRow } from './components.ts';
import { editMessage, type Message, postMessage } from './messages.ts';
import { accountCreatedAt, escapeMarkdown, formatActor, formatUsername, mention, timestamp, truncate } from './text.ts';

function describeAccount({ t, settings, now }: Context, { id, name }: NonNullable<Application['discord']>): string {
  const created = accountCreatedAt(id);
  const isNewAccount = now() - created < settings.MIN_ACCOUNT_AGE;
  const warning = isNewAccount
    ? `\n⚠️ ${t('New account: less than {age} old', { age: formatDuration(t, settings.MIN_ACCOUNT_AGE) })}`
    : '';
  return `${mention(id)} (${escapeMarkdown(name)})\n${t('Created {when}', { when: timestamp(created) })}${warning}`;
}

/** The card leaves out the applicant's email, which the channel does not need to see. */
function pendingCard(
  ctx: Context,
  { id, name, role, pending_role, invited_by, inviter_record, invite_note, discord }: Application,
): Message {
  const { t } = ctx;
  const record = inviter_record ? describeInviterRecord(t, inviter_record) : '';
  const fields: (APIEmbedField | false | null | '')[] = [
    { name: t('Invited by'), value: invited_by ? `${formatUsername(t, invited_by)}\n${record}` : t('No inviter') },
    invite_note && { name: t('Note'), value: truncate(escapeMarkdown(invite_note), 1024) },
    (pending_role || role !== lowestRole(ctx)) && { name: t('Role'), value: escapeMarkdown(pending_role ?? role) },
    discord && { name: t('Discord account'), value: describeAccount(ctx, discord) },
  ];
  return {
    embeds: [
      {
        title: t('Application from {name}', { name: escapeMarkdown(name) }),
        fields: fields.filter((field) => !!field),
      },
    ],
    components: buttonRow(
      { id: `approve:${id}`, label: t('Approve'), style: 'success' },
      { id: `deny:${id}`, label: t('Deny'), style: 'danger' },
    ),
  };
}

function describeDecision({ t }: Context, decision: CardState['decision']): string {
  if (!decision) return t('This application was withdrawn.');
  const who = formatActor(t, decision);
  return decision.type === 'user.approved' ? t('✅ Approved by {who}', { who }) : t('❌ Denied by {who}', { who });
}

/**
 * Posts and updates an application's card, which is the message with Approve and Deny buttons in the approval channel.
 * It reads the application's current state, so the order of its jobs does not matter.
 */
export const applicationCardSubscriber = (channel_id: string): Subscriber<{ posting?: true }> => ({
  name: 'discord.card',
  events: ['user.registered', 'user.linked', 'user.updated', 'user.approved', 'user.denied', 'user.deleted'],
  // Skips updates and deletions of members. They are frequent, and a member's card already shows the decision.
  snapshot: () => userSnapshot({}, sql`(${isApplicant} or ${events.type} not in ('user.updated', 'user.deleted'))`),
  async run(ctx, { id: jobId, event, payload, savePayload }) {
    const id = event.user_id ?? '';
    let state = await getCardState(ctx, id);
    // An earlier attempt whose response was lost may have posted a card with buttons. Posting again with the same nonce
    // returns that message.
    if (!state.card && (state.waiting ? state.waiting.stage === 'ready' : payload.posting)) {
      await savePayload({ posting: true });
      const card = state.waiting ? pendingCard(ctx, state.waiting) : { content: describeDecision(ctx, state.decision) };
      state = await saveCard(ctx, id, {
        channel_id,
        message_id: await postMessage(ctx, channel_id, `card${id}`, card),
      });
    }
    if (!state.card || state.waiting) return;
    const decidedCard = { content: describeDecision(ctx, state.decision), components: [] };
    if (await editMessage(ctx, state.card.channel_id, state.card.message_id, decidedCard)) return;
    const content = `${decidedCard.content}: ${ctx.settings.PUBLIC_URL}/admin/members/${id}`;
    await saveCard(ctx, id, { channel_id, message_id: await postMessage(ctx, channel_id, jobId, { content }) });
  },
});
