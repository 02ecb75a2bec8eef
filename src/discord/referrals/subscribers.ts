import type { Subscriber } from '../../core/engine/jobs/subscriber.ts';
import type { Settings } from '../../settings/schema.ts';
import { referralCheckSubscriber } from './check.ts';
import { enforceBotInvitesSubscriber } from './enforce-bot-invites.ts';
import { reservationSubscriber } from './join.ts';
import { LEADERBOARD_JOB, leaderboardSubscriber } from './leaderboard.ts';
import { inviterNotificationSubscriber, referralLogSubscribers, rewardSubscriber } from './notifications.ts';
import { erasedInviteeRoleSubscriber, referralRolesSubscriber } from './roles.ts';

export const RECURRING_REFERRAL_JOBS = [
  referralCheckSubscriber.name,
  LEADERBOARD_JOB,
  enforceBotInvitesSubscriber.name,
];

export const referralSubscribers = ({
  LOG_CHANNEL_ID,
  REWARD_CHANNEL_ID,
  LEADERBOARD_CHANNEL_ID,
  ENFORCE_BOT_INVITES,
  INVITED_ROLE_ID,
}: Settings): Subscriber[] => [
  reservationSubscriber,
  referralCheckSubscriber,
  referralRolesSubscriber,
  ...(INVITED_ROLE_ID ? [erasedInviteeRoleSubscriber(INVITED_ROLE_ID)] : []),
  inviterNotificationSubscriber,
  ...(LOG_CHANNEL_ID ? referralLogSubscribers(LOG_CHANNEL_ID) : []),
  ...(REWARD_CHANNEL_ID ? [rewardSubscriber(REWARD_CHANNEL_ID)] : []),
  ...(LEADERBOARD_CHANNEL_ID ? [leaderboardSubscriber(LEADERBOARD_CHANNEL_ID)] : []),
  ...(ENFORCE_BOT_INVITES ? [enforceBotInvitesSubscriber] : []),
];
