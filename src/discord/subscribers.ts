import type { Subscriber } from '../jobs/subscriber.ts';
import { hasLinking, hasReferrals, joinMode } from '../settings/discord.ts';
import type { Settings } from '../settings/schema.ts';
import { applicationCardSubscriber } from './application-card.ts';
import { createServerInviteSubscriber, reminderSubscriber, revokeServerInviteSubscriber } from './join-subscribers.ts';
import { denialSubscriber, memberRoleSubscriber, notificationSubscriber } from './member-subscribers.ts';
import { referralSubscribers } from './referrals/subscribers.ts';
import { staffLogSubscriber } from './staff-log.ts';

/** The subscribers that the Discord settings enable. There are none if Discord is not configured. */
export function discordSubscribers(settings: Settings): Subscriber[] {
  const { APPROVAL_CHANNEL_ID, LOG_CHANNEL_ID, MEMBER_ROLE_ID } = settings;
  return [
    ...(APPROVAL_CHANNEL_ID ? [applicationCardSubscriber(APPROVAL_CHANNEL_ID)] : []),
    ...(joinMode(settings) === 'invite' ? [createServerInviteSubscriber, revokeServerInviteSubscriber] : []),
    ...(joinMode(settings) === 'off' ? [] : [reminderSubscriber]),
    ...(hasLinking(settings) ? [notificationSubscriber, denialSubscriber] : []),
    ...(hasLinking(settings) && MEMBER_ROLE_ID ? [memberRoleSubscriber(MEMBER_ROLE_ID)] : []),
    ...(hasReferrals(settings) ? referralSubscribers(settings) : []),
    ...(LOG_CHANNEL_ID ? [staffLogSubscriber(LOG_CHANNEL_ID)] : []),
  ];
}
