// Messages about referrals, for inviters, the staff log and the reward channel.

import type { Subscriber } from '../../core/engine/jobs/subscriber.ts';
import { eventsOfTypes } from '../../core/features/all.ts';
import { ServerInvitesRevoked } from '../../core/features/discord-accounts/events.ts';
import { MilestoneReached } from '../../core/features/referrals/events.ts';
import { postMessage, sendDirectMessage } from '../messages.ts';
import { escapeMarkdown, mention, mentionOrDeleted } from '../text.ts';
import { MILESTONE_MESSAGES, REFERRAL_MESSAGES, summarize } from './summary.ts';

export const INVITER_NEWS_JOB = 'referral.news';
export const REFERRAL_LOG_JOB = 'referral.log';

const NEWS_EVENTS = [...eventsOfTypes(Object.keys(REFERRAL_MESSAGES)), MilestoneReached];

export const inviterNotificationSubscriber: Subscriber = {
  name: INVITER_NEWS_JOB,
  events: NEWS_EVENTS,
  async run(ctx, { id, event, mergeWaitingJobs }) {
    const inviterId = String(event.data.inviter_id);
    const news = inviterId ? await mergeWaitingJobs('inviter_id') : [];
    if (news.length) await sendDirectMessage(ctx, inviterId, id, await summarize(ctx, news, 'inviter'));
  },
};

export const referralLogSubscribers = (channelId: string): Subscriber[] => [
  {
    name: REFERRAL_LOG_JOB,
    events: NEWS_EVENTS,
    async run(ctx, { id, mergeWaitingJobs }) {
      const news = await mergeWaitingJobs();
      if (news.length) await postMessage(ctx, channelId, id, { content: await summarize(ctx, news, 'staff') });
    },
  },
  {
    name: 'discord.enforce-log',
    events: [ServerInvitesRevoked],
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
  events: [MilestoneReached],
  async run(ctx, { id, event: { data } }) {
    const staffRoleId = ctx.settings.STAFF_ROLE_ID;
    const announcement = ctx.t(MILESTONE_MESSAGES.staff, {
      inviter: mentionOrDeleted(ctx.t, String(data.inviter_id)),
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
