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
import { span } from '../wording/time.ts';
import { buttons } from './components.ts';
import { edit, type Message, post } from './messages.ts';
import { accountCreatedAt, actorName, clip, mention, nameOf, plain, timestamp } from './text.ts';

function describeAccount({ t, settings, now }: Context, { id, name }: NonNullable<Application['discord']>): string {
  const created = accountCreatedAt(id);
  const isYoung = now() - created < settings.MIN_ACCOUNT_AGE;
  const warning = isYoung
    ? `\n⚠️ ${t('New account: less than {age} old', { age: span(t, settings.MIN_ACCOUNT_AGE) })}`
    : '';
  return `${mention(id)} (${plain(name)})\n${t('Created {when}', { when: timestamp(created) })}${warning}`;
}

/** It leaves out their address, which a channel has no need of. */
function openCard(
  ctx: Context,
  { id, name, role, invited_by, inviter_record, invite_note, discord }: Application,
): Message {
  const { t } = ctx;
  const record = inviter_record ? describeInviterRecord(t, inviter_record) : '';
  const fields: (APIEmbedField | false | null | '')[] = [
    { name: t('Invited by'), value: invited_by ? `${nameOf(t, invited_by)}\n${record}` : t('No inviter') },
    invite_note && { name: t('Note'), value: clip(plain(invite_note), 1024) },
    role !== lowestRole(ctx) && { name: t('Role'), value: plain(role) },
    discord && { name: t('Discord account'), value: describeAccount(ctx, discord) },
  ];
  return {
    embeds: [{ title: t('Application from {name}', { name: plain(name) }), fields: fields.filter((field) => !!field) }],
    components: buttons(
      { id: `approve:${id}`, label: t('Approve'), look: 'success' },
      { id: `deny:${id}`, label: t('Deny'), look: 'danger' },
    ),
  };
}

function outcome({ t }: Context, decision: CardState['decision']): string {
  if (!decision) return t('This application was withdrawn.');
  const who = actorName(t, decision);
  return decision.type === 'user.approved' ? t('✅ Approved by {who}', { who }) : t('❌ Denied by {who}', { who });
}

/** Brings an application's card up to date. It goes by the application as it is now, so the order of its jobs does not matter. */
export const cardSubscriber = (channel_id: string): Subscriber<{ posting?: true }> => ({
  name: 'discord.card',
  events: ['user.registered', 'user.linked', 'user.updated', 'user.approved', 'user.denied', 'user.deleted'],
  // Members change and leave all the time, and their cards were closed long ago.
  snapshot: () => userSnapshot({}, sql`(${isApplicant} or ${events.type} not in ('user.updated', 'user.deleted'))`),
  async run(ctx, { id: jobId, event, payload, savePayload }) {
    const id = event.user_id ?? '';
    let state = await getCardState(ctx, id);
    // A try whose reply was lost may have left a card with buttons. Posting with its nonce is how to find it.
    if (!state.card && (state.waiting ? state.waiting.stage === 'ready' : payload.posting)) {
      await savePayload({ posting: true });
      const card = state.waiting ? openCard(ctx, state.waiting) : { content: outcome(ctx, state.decision) };
      state = await saveCard(ctx, id, { channel_id, message_id: await post(ctx, channel_id, `card${id}`, card) });
    }
    if (!state.card || state.waiting) return;
    const closed = { content: outcome(ctx, state.decision), components: [] };
    if (await edit(ctx, state.card.channel_id, state.card.message_id, closed)) return;
    const content = `${closed.content}: ${ctx.settings.PUBLIC_URL}/admin/members/${id}`;
    await saveCard(ctx, id, { channel_id, message_id: await post(ctx, channel_id, jobId, { content }) });
  },
});
