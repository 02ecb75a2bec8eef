// Messages about referrals, for inviters, the staff log and the reward channel.

import { sql } from 'drizzle-orm';
import type { StoredEvent } from '../../core/events/events.sql.ts';
import type { EventType } from '../../core/features.ts';
import { eventData } from '../../core/jobs/snapshots.ts';
import type { Subscriber } from '../../jobs/subscriber.ts';
import { FAILURE_LABELS } from '../../wording/labels.ts';
import { phrase, type Translate } from '../../wording/translate.ts';
import { postMessage, sendDirectMessage } from '../messages.ts';
import { escapeMarkdown, mention } from '../text.ts';

const MESSAGES: Partial<Record<EventType, { inviter: string; staff: string }>> = {
  'referral.joined': {
    inviter: phrase('{invitee} joined with your link. Their hold period starts when they get the required role.'),
    staff: phrase("📥 {invitee} joined with {inviter}'s referral link."),
  },
  'referral.holding': {
    inviter: phrase('{invitee} got the required role. Your referral counts if they keep it for the whole hold period.'),
    staff: phrase('⏳ {invitee}, referred by {inviter}, started their hold period.'),
  },
  'referral.confirmed': {
    inviter: phrase('Your referral of {invitee} is confirmed.'),
    staff: phrase('✅ {invitee}, referred by {inviter}, is confirmed.'),
  },
  'referral.failed': {
    inviter: phrase(
      'Your referral of {invitee} failed: {reason}. The referral token was refunded to the week it was used in.',
    ),
    staff: phrase('❌ {invitee}, referred by {inviter}, failed: {reason}.'),
  },
};

const statusChangeTrigger = {
  events: Object.keys(MESSAGES) as EventType[],
  snapshot: () => sql`(select json_object('name', invitee_name) from referrals where id = ${eventData('referral_id')})`,
};

const formatMessage = (
  t: Translate,
  { type, data }: StoredEvent,
  inviteeName: string,
  audience: 'inviter' | 'staff',
): string =>
  t(MESSAGES[type]?.[audience] ?? '', {
    inviter: mention(String(data.inviter_id)),
    invitee: `${mention(String(data.invitee_id))} (${escapeMarkdown(inviteeName)})`,
    reason: t(FAILURE_LABELS[data.reason as keyof typeof FAILURE_LABELS] ?? ''),
  });

export const inviterNotificationSubscriber: Subscriber<{ name: string }> = {
  ...statusChangeTrigger,
  name: 'referral.news',
  run: async (ctx, { id, event, payload }) =>
    void (await sendDirectMessage(
      ctx,
      String(event.data.inviter_id),
      id,
      formatMessage(ctx.t, event, payload.name, 'inviter'),
    )),
};

export const referralLogSubscribers = (channelId: string): Subscriber<{ name: string }>[] => [
  {
    ...statusChangeTrigger,
    name: 'referral.log',
    run: async (ctx, { id, event, payload }) =>
      void (await postMessage(ctx, channelId, id, { content: formatMessage(ctx.t, event, payload.name, 'staff') })),
  },
  {
    name: 'discord.enforce-log',
    events: ['server_invite.revoked'],
    async run(ctx, { id, event }) {
      const { codes, makers: creatorIds } = event.data as Record<'codes' | 'makers', string[]>;
      const lines = codes.map((code, index) =>
        ctx.t('🚫 Revoked the server invite {code}, created by {who}.', {
          code: escapeMarkdown(code),
          who: creatorIds[index] ? mention(creatorIds[index]) : '?',
        }),
      );
      await postMessage(ctx, channelId, id, { content: lines.join('\n') });
    },
  },
];

export const rewardSubscriber = (channelId: string): Subscriber => ({
  name: 'referral.reward',
  events: ['referral.milestone'],
  async run(ctx, { id, event: { data } }) {
    const staffRoleId = ctx.settings.STAFF_ROLE_ID;
    const announcement = ctx.t('🎉 {inviter} has reached {n} confirmed referrals.', {
      inviter: mention(String(data.inviter_id)),
      n: Number(data.confirmed),
    });
    await postMessage(
      ctx,
      channelId,
      id,
      staffRoleId
        ? { content: `${announcement} <@&${staffRoleId}>`, allowed_mentions: { parse: [], roles: [staffRoleId] } }
        : { content: announcement },
    );
  },
});
