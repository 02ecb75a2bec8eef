// What inviters, staff and the server are told.

import { sql } from 'drizzle-orm';
import { systemCaller } from '../../core/access/caller.ts';
import type { Context } from '../../core/context.ts';
import type { StoredEvent } from '../../core/events/events.sql.ts';
import type { EventType } from '../../core/features.ts';
import { eventData } from '../../core/jobs/snapshots.ts';
import {
  findLeaderboardMessage,
  getLeaderboard,
  type Place,
  saveLeaderboardMessage,
} from '../../core/referrals/leaderboard.ts';
import { recurringSubscriber } from '../../jobs/recurring.ts';
import type { Subscriber } from '../../jobs/subscriber.ts';
import { FAILURE_LABELS } from '../../wording/labels.ts';
import { phrase, type Translate } from '../../wording/translate.ts';
import { directMessage, edit, post } from '../messages.ts';
import { mention, plain } from '../text.ts';

const STEPS: Partial<Record<EventType, [toInviter: string, toStaff: string]>> = {
  'referral.joined': [
    phrase('{invitee} joined with your link. Their hold period starts when they get the required role.'),
    phrase("📥 {invitee} joined with {inviter}'s referral link."),
  ],
  'referral.holding': [
    phrase('{invitee} got the required role. Your referral counts if they keep it for the whole hold period.'),
    phrase('⏳ {invitee}, referred by {inviter}, started their hold period.'),
  ],
  'referral.confirmed': [
    phrase('Your referral of {invitee} is confirmed.'),
    phrase('✅ {invitee}, referred by {inviter}, is confirmed.'),
  ],
  'referral.failed': [
    phrase('Your referral of {invitee} failed: {reason}. The referral token was refunded to the week it was used in.'),
    phrase('❌ {invitee}, referred by {inviter}, failed: {reason}.'),
  ],
};

const step = {
  events: Object.keys(STEPS) as EventType[],
  snapshot: () => sql`(select json_object('name', invitee_name) from referrals where id = ${eventData('referral_id')})`,
};

const tell = (t: Translate, { type, data }: StoredEvent, name: string, whom: 0 | 1): string =>
  t(STEPS[type]?.[whom] ?? '', {
    inviter: mention(String(data.inviter_id)),
    invitee: `${mention(String(data.invitee_id))} (${plain(name)})`,
    reason: t(FAILURE_LABELS[data.reason as keyof typeof FAILURE_LABELS] ?? ''),
  });

export const inviterSubscriber: Subscriber<{ name: string }> = {
  ...step,
  name: 'referral.news',
  run: async (ctx, { id, event, payload }) =>
    void (await directMessage(ctx, String(event.data.inviter_id), id, tell(ctx.t, event, payload.name, 0))),
};

export const referralLogSubscribers = (channelId: string): Subscriber<{ name: string }>[] => [
  {
    ...step,
    name: 'referral.log',
    run: async (ctx, { id, event, payload }) =>
      void (await post(ctx, channelId, id, { content: tell(ctx.t, event, payload.name, 1) })),
  },
  {
    name: 'discord.enforce-log',
    events: ['server_invite.revoked'],
    async run(ctx, { id, event }) {
      const { codes, makers } = event.data as Record<'codes' | 'makers', string[]>;
      const lines = codes.map((code, index) =>
        ctx.t('🚫 Revoked the server invite {code}, created by {who}.', {
          code: plain(code),
          who: makers[index] ? mention(makers[index]) : '?',
        }),
      );
      await post(ctx, channelId, id, { content: lines.join('\n') });
    },
  },
];

export const rewardSubscriber = (channelId: string): Subscriber => ({
  name: 'referral.reward',
  events: ['referral.milestone'],
  async run(ctx, { id, event: { data } }) {
    const staff = ctx.settings.STAFF_ROLE_ID;
    const news = ctx.t('🎉 {inviter} has reached {n} confirmed referrals.', {
      inviter: mention(String(data.inviter_id)),
      n: Number(data.confirmed),
    });
    await post(
      ctx,
      channelId,
      id,
      staff ? { content: `${news} <@&${staff}>`, allowed_mentions: { parse: [], roles: [staff] } } : { content: news },
    );
  },
});

export const placeLines = ({ t }: Context, places: Place[]): string[] =>
  places.length
    ? places.map(({ rank, inviter_id, confirmed }) => `**${rank}.** ${mention(inviter_id)} · ${confirmed}`)
    : [t('No confirmed referrals yet.')];

export const boardSubscriber = (channelId: string): Subscriber =>
  recurringSubscriber('referral.leaderboard', ['referral.confirmed', 'referral.check_requested'], async (ctx) => {
    const [places, messageId] = await Promise.all([
      getLeaderboard(ctx, systemCaller(ctx), { period: 'all' }),
      findLeaderboardMessage(ctx, channelId),
    ]);
    const board = { content: [`**${ctx.t('Referral leaderboard')}**`, ...placeLines(ctx, places)].join('\n') };
    if (!messageId || !(await edit(ctx, channelId, messageId, board))) {
      await saveLeaderboardMessage(ctx, channelId, await post(ctx, channelId, `board${messageId ?? channelId}`, board));
      // An earlier try may have posted it, with an older ranking.
      return new Date(ctx.now());
    }
    return new Date(ctx.now() + ctx.settings.REFERRAL_CHECK_EVERY);
  });
