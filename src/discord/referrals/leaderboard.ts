import { sql } from 'drizzle-orm';
import { systemCaller } from '../../core/engine/callers/caller.ts';
import type { Context } from '../../core/engine/context.ts';
import { events } from '../../core/engine/events/events.sql.ts';
import type { Subscriber } from '../../core/engine/jobs/subscriber.ts';
import { eventData } from '../../core/engine/jobs/subscriber.ts';
import { recurringSubscriber } from '../../core/features/jobs/recurring.ts';
import { ReferralCheckRequested, ReferralConfirmed, ReferralFailed } from '../../core/features/referrals/events.ts';
import {
  findLeaderboardMessage,
  getLeaderboard,
  type Place,
  saveLeaderboardMessage,
} from '../../core/features/referrals/leaderboard.ts';
import { UserDeleted, UserDenied } from '../../core/model/users/events.ts';
import { userSnapshot } from '../../core/model/users/snapshots.ts';
import { users } from '../../core/model/users/users.sql.ts';
import { editMessage, postMessage } from '../messages.ts';
import { mention } from '../text.ts';

export const leaderboardLines = ({ t }: Context, places: Place[]): string[] =>
  places.length
    ? places.map(({ rank, inviter_id, confirmed }) => `**${rank}.** ${mention(inviter_id)} · ${confirmed}`)
    : [t('No confirmed referrals yet.')];

export const LEADERBOARD_JOB = 'referral.leaderboard';

/** Brings the message up to date, and returns when to do so again. */
async function updateLeaderboard(ctx: Context, channelId: string): Promise<Date> {
  const [places, messageId] = await Promise.all([
    getLeaderboard(ctx, systemCaller(ctx), { period: 'all' }),
    findLeaderboardMessage(ctx, channelId),
  ]);
  const message = { content: [`**${ctx.t('Referral leaderboard')}**`, ...leaderboardLines(ctx, places)].join('\n') };
  if (!messageId || !(await editMessage(ctx, channelId, messageId, message))) {
    await saveLeaderboardMessage(
      ctx,
      channelId,
      await postMessage(ctx, channelId, `board${messageId ?? channelId}`, message),
    );
    // Runs again now, because Discord may have returned a message from an earlier attempt, with an older ranking.
    return new Date(ctx.now());
  }
  return new Date(ctx.now() + ctx.settings.REFERRAL_CHECK_EVERY);
}

/** Keeps one message in the leaderboard channel up to date. */
export const leaderboardSubscriber = (channelId: string): Subscriber =>
  recurringSubscriber({
    name: LEADERBOARD_JOB,
    events: [ReferralConfirmed, ReferralFailed, ReferralCheckRequested, UserDeleted, UserDenied],
    run: (ctx) => updateLeaderboard(ctx, channelId),
    // Of failures and erasures, only these can change the ranking.
    snapshot: () =>
      sql`case when ${events.type} = 'referral.failed' then iif(${eventData('reason')} = 'voided', '{}', null)
      when ${events.user_id} is not null then ${userSnapshot({}, sql`${users.discord_id} in (select id from referrers)`)}
      else '{}' end`,
  });
