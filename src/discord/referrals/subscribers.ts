import { systemCaller } from '../../core/access/caller.ts';
import { listReferrals } from '../../core/referrals/list.ts';
import type { Subscriber } from '../../jobs/subscriber.ts';
import type { Settings } from '../../settings/schema.ts';
import { setRole } from '../server.ts';
import { referralCheckSubscriber } from './check.ts';
import { enforceBotInvitesSubscriber } from './enforce-bot-invites.ts';
import { reservationSubscriber } from './join.ts';
import { leaderboardSubscriber } from './leaderboard.ts';
import { inviterNotificationSubscriber, referralLogSubscribers, rewardSubscriber } from './notifications.ts';

/** Reads the referral's status when the job runs, so that a delayed job can't restore a role that was since removed. */
const referralRolesSubscriber: Subscriber = {
  name: 'referral.roles',
  events: ['referral.joined', 'referral.holding', 'referral.failed'],
  async run(ctx, { event: { type, data } }) {
    const { ENTRY_ROLE_ID, INVITED_ROLE_ID, REMOVE_ON_VALIDATE_ROLE_ID } = ctx.settings;
    const invitee_id = String(data.invitee_id);
    const status = (await listReferrals(ctx, systemCaller(ctx), { invitee_id, limit: 1 })).items[0]?.status;
    const roleToRemove =
      status === 'failed' ? INVITED_ROLE_ID : status === 'pending' ? undefined : REMOVE_ON_VALIDATE_ROLE_ID;
    const rolesToAdd = type === 'referral.joined' ? [ENTRY_ROLE_ID, INVITED_ROLE_ID] : [];
    for (const role of new Set(rolesToAdd))
      if (role && role !== roleToRemove) await setRole(ctx, invitee_id, role, true);
    if (roleToRemove) await setRole(ctx, invitee_id, roleToRemove, false);
  },
};

export const referralSubscribers = ({
  LOG_CHANNEL_ID,
  REWARD_CHANNEL_ID,
  LEADERBOARD_CHANNEL_ID,
  ENFORCE_BOT_INVITES,
}: Settings): Subscriber[] => [
  reservationSubscriber,
  referralCheckSubscriber,
  referralRolesSubscriber,
  inviterNotificationSubscriber,
  ...(LOG_CHANNEL_ID ? referralLogSubscribers(LOG_CHANNEL_ID) : []),
  ...(REWARD_CHANNEL_ID ? [rewardSubscriber(REWARD_CHANNEL_ID)] : []),
  ...(LEADERBOARD_CHANNEL_ID ? [leaderboardSubscriber(LEADERBOARD_CHANNEL_ID)] : []),
  ...(ENFORCE_BOT_INVITES ? [enforceBotInvitesSubscriber] : []),
];
