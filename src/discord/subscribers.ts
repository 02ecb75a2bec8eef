import type { Subscriber } from '../jobs/subscriber.ts';
import { hasLinking, hasReferrals, joinMode } from '../settings/discord.ts';
import type { Settings } from '../settings/schema.ts';
import { cardSubscriber } from './card.ts';
import { mintSubscriber, reminderSubscriber, revokeSubscriber } from './join-subscribers.ts';
import { farewellSubscriber, newsSubscriber, roleSubscriber } from './member-subscribers.ts';
import { referralSubscribers } from './referrals/subscribers.ts';
import { logSubscriber } from './staff-log.ts';

/** With Discord unconfigured there are none. */
export function discordSubscribers(settings: Settings): Subscriber[] {
  const { APPROVAL_CHANNEL_ID, LOG_CHANNEL_ID, MEMBER_ROLE_ID } = settings;
  return [
    ...(APPROVAL_CHANNEL_ID ? [cardSubscriber(APPROVAL_CHANNEL_ID)] : []),
    ...(joinMode(settings) === 'invite' ? [mintSubscriber, revokeSubscriber] : []),
    ...(joinMode(settings) === 'off' ? [] : [reminderSubscriber]),
    ...(hasLinking(settings) ? [newsSubscriber, farewellSubscriber] : []),
    ...(hasLinking(settings) && MEMBER_ROLE_ID ? [roleSubscriber(MEMBER_ROLE_ID)] : []),
    ...(hasReferrals(settings) ? referralSubscribers(settings) : []),
    ...(LOG_CHANNEL_ID ? [logSubscriber(LOG_CHANNEL_ID)] : []),
  ];
}
