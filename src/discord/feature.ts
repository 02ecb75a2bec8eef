import type { Feature } from '../core/engine/feature/feature.ts';
import type { Subscriber } from '../core/engine/jobs/subscriber.ts';
import { DISCORD } from '../core/features/discord-accounts/destination.ts';
import { stoppedSubscriber } from '../core/features/jobs/recurring.ts';
import { hasLinking, hasReferrals, joinMode } from '../settings/discord.ts';
import type { Settings } from '../settings/schema.ts';
import { applicationCardSubscriber } from './application-card.ts';
import { createServerInviteSubscriber, reminderSubscriber, revokeServerInviteSubscriber } from './join-subscribers.ts';
import {
  denialSubscriber,
  expiryNoticeSubscriber,
  memberRoleSubscriber,
  notificationSubscriber,
} from './member-subscribers.ts';
import { RECURRING_REFERRAL_JOBS, referralSubscribers } from './referrals/subscribers.ts';
import { pauseLogSubscriber, staffLogSubscriber } from './staff-log.ts';

function subscribersFor(settings: Settings): Subscriber[] {
  const { APPROVAL_CHANNEL_ID, LOG_CHANNEL_ID, MEMBER_ROLE_ID } = settings;
  return [
    ...(APPROVAL_CHANNEL_ID ? [applicationCardSubscriber(APPROVAL_CHANNEL_ID)] : []),
    ...(joinMode(settings) === 'invite' ? [createServerInviteSubscriber, revokeServerInviteSubscriber] : []),
    ...(joinMode(settings) === 'off' ? [] : [reminderSubscriber]),
    ...(hasLinking(settings) ? [notificationSubscriber, expiryNoticeSubscriber, denialSubscriber] : []),
    ...(hasLinking(settings) && MEMBER_ROLE_ID ? [memberRoleSubscriber(MEMBER_ROLE_ID)] : []),
    ...(hasReferrals(settings) ? referralSubscribers(settings) : []),
    ...(LOG_CHANNEL_ID ? [staffLogSubscriber(LOG_CHANNEL_ID), pauseLogSubscriber(LOG_CHANNEL_ID)] : []),
    // A job goes to the first subscriber with its name, so these come last.
    ...RECURRING_REFERRAL_JOBS.map(stoppedSubscriber),
  ];
}

/** The bot's jobs. They call Discord's API, so they are outside core. Their events and tables are those of core's features. */
export const discordBotFeature: Pick<Feature, 'subscribers'> = {
  subscribers: ({ settings }) =>
    subscribersFor(settings).map((subscriber) => ({ ...subscriber, destination: DISCORD })),
};
