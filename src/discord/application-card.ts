import type { APIEmbedField } from 'discord-api-types/v10';
import { sql } from 'drizzle-orm';
import { lowestRole } from '../core/engine/callers/roles.ts';
import type { Context } from '../core/engine/context.ts';
import { events } from '../core/engine/events/events.sql.ts';
import type { Subscriber } from '../core/engine/jobs/subscriber.ts';
import { type CardState, getCardState, saveCard } from '../core/features/applications/card.ts';
import type { Application } from '../core/features/applications/list.ts';
import { describeInviterRecord } from '../core/features/applications/list.ts';
import { DiscordLinked } from '../core/features/discord-accounts/events.ts';
import { answersOf, formatAnswer } from '../core/features/questions/answers.ts';
import type { Answer } from '../core/features/questions/shapes.ts';
import { UserApproved, UserDeleted, UserDenied, UserRegistered, UserUpdated } from '../core/model/users/events.ts';
import { isApplicant } from '../core/model/users/row.ts';
import { userSnapshot } from '../core/model/users/snapshots.ts';
import { users } from '../core/model/users/users.sql.ts';
import { SECOND } from '../settings/duration.ts';
import { formatDuration } from '../wording/time.ts';
import type { Translate } from '../wording/translate.ts';
import { buttonRow } from './components.ts';
import { editMessage, type Message, postMessage } from './messages.ts';
import {
  accountCreatedAt,
  escapeMarkdown,
  formatActor,
  formatUsername,
  isolate,
  mention,
  timestamp,
  truncate,
} from './text.ts';

function describeAccount({ t, settings, now }: Context, { id, name }: NonNullable<Application['discord']>): string {
  const created = accountCreatedAt(id);
  const isNewAccount = now() - created < settings.MIN_ACCOUNT_AGE;
  const warning = isNewAccount
    ? `\n⚠️ ${t('New account: less than {age} old', { age: formatDuration(t, settings.MIN_ACCOUNT_AGE) })}`
    : '';
  return `${mention(id)} (${escapeMarkdown(name)})\n${t('Created {when}', { when: timestamp(created) })}${warning}`;
}

/** Discord allows an embed 6,000 characters, and counts a field's name and its value. */
const MAX_EMBED_LENGTH = 5900;
const lengthOf = (fields: APIEmbedField[]): number =>
  fields.reduce((sum, { name, value }) => sum + name.length + value.length, 0);

/** The answers share the room that is left, and what a short one doesn't need goes to the others. */
function answerFields(t: Translate, answers: Answer[], room: number): APIEmbedField[] {
  const fields = answers.map((answer) => ({
    name: truncate(escapeMarkdown(answer.label), 200),
    value: escapeMarkdown(formatAnswer(t, answer)),
  }));
  const cutTo = (length: number) => fields.map(({ name, value }) => ({ name, value: truncate(value, length) }));
  let length = 1024;
  while (length > 32 && lengthOf(cutTo(length)) > room) length -= 32;
  return cutTo(length);
}

function describeMembership({ t }: Context, { membership_duration, membership_ends_by }: Application): string {
  const lines = [
    membership_duration && t('{duration} from approval', { duration: formatDuration(t, membership_duration * SECOND) }),
    membership_ends_by && t('Ends by {date}', { date: timestamp(membership_ends_by, 'D') }),
  ];
  return lines.filter(Boolean).join('\n');
}

const cardHeading = ({ t, settings }: Context, id: string, name: string) => ({
  title: t('Application from {name}', { name: escapeMarkdown(name) }),
  url: `${settings.PUBLIC_URL}/admin/members/${id}`,
});

/** Over the columns of `users`. */
const hasOwnWords = sql`(${users.display_name} is not null or ${answersOf(users.id)} != '[]')`;

/** The card leaves out the applicant's email, which the channel does not need to see. */
function pendingCard(ctx: Context, application: Application): Message {
  const { id, name, display_name, role, pending_role, invited_by, inviter_record, invite_note, discord } = application;
  const { t } = ctx;
  const similar = application.similar_suspended.map((person) => formatUsername(t, person)).join(', ');
  const membership = describeMembership(ctx, application);
  const record = inviter_record ? describeInviterRecord(t, inviter_record) : '';
  const facts: (APIEmbedField | false | null | '')[] = [
    similar && {
      name: `⚠️ ${t('Similar email')}`,
      value: t('Their email resembles that of a suspended member: {names}', { names: similar }),
    },
    display_name && { name: t('Display name'), value: isolate(escapeMarkdown(display_name)) },
    { name: t('Invited by'), value: invited_by ? `${formatUsername(t, invited_by)}\n${record}` : t('No inviter') },
    invite_note && { name: t('Note'), value: truncate(escapeMarkdown(invite_note), 1024) },
    (pending_role || role !== lowestRole(ctx)) && { name: t('Role'), value: escapeMarkdown(pending_role ?? role) },
    membership && { name: t('Membership'), value: membership },
    discord && { name: t('Discord account'), value: describeAccount(ctx, discord) },
  ];
  const fields = facts.filter((field) => !!field);
  const heading = cardHeading(ctx, id, name);
  const answers = answerFields(t, application.answers, MAX_EMBED_LENGTH - heading.title.length - lengthOf(fields));
  return {
    embeds: [{ ...heading, fields: [...fields, ...answers] }],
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
export const applicationCardSubscriber = (
  channel_id: string,
): Subscriber<{ posting?: true; name?: string; has_own_words?: number }> => ({
  name: 'discord.card',
  events: [UserRegistered, DiscordLinked, UserUpdated, UserApproved, UserDenied, UserDeleted],
  // Skips updates and deletions of members. They are frequent, and a member's card already shows the decision.
  snapshot: () =>
    userSnapshot(
      { name: users.name, has_own_words: hasOwnWords },
      sql`(${isApplicant} or ${events.type} not in ('user.updated', 'user.deleted'))`,
    ),
  async run(ctx, { id: jobId, event, payload, savePayload }) {
    const id = event.user_id ?? '';
    let state = await getCardState(ctx, id);
    // An earlier attempt whose response was lost may have posted a card with buttons. Posting again with the same nonce
    // returns that message.
    const hadCard = !!state.card;
    if (!state.card && (state.waiting ? state.waiting.stage === 'ready' : payload.posting)) {
      await savePayload({ ...payload, posting: true });
      const card = state.waiting ? pendingCard(ctx, state.waiting) : { content: describeDecision(ctx, state.decision) };
      state = await saveCard(ctx, id, {
        channel_id,
        message_id: await postMessage(ctx, channel_id, `card${id}`, card),
      });
    }
    // A corrected email may be a variant of a suspended member's, or no longer be one.
    const hasNewEmail = event.type === 'user.updated' && String(event.data.fields).split(',').includes('email');
    if (hadCard && state.card && state.waiting && hasNewEmail) {
      await editMessage(ctx, state.card.channel_id, state.card.message_id, pendingCard(ctx, state.waiting));
      // Staff may have decided meanwhile, and that edit has put the buttons back.
      state = await getCardState(ctx, id);
    }
    if (!state.card || state.waiting) return;
    // No later erasure reaches Discord, so what the applicant wrote comes off the card with its buttons.
    const embeds = payload.has_own_words ? [cardHeading(ctx, id, payload.name ?? '')] : undefined;
    const decidedCard = { content: describeDecision(ctx, state.decision), components: [], ...(embeds && { embeds }) };
    if (await editMessage(ctx, state.card.channel_id, state.card.message_id, decidedCard)) return;
    const content = `${decidedCard.content}: ${ctx.settings.PUBLIC_URL}/admin/members/${id}`;
    await saveCard(ctx, id, { channel_id, message_id: await postMessage(ctx, channel_id, jobId, { content }) });
  },
});
