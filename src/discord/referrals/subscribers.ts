import { systemCaller } from '../../core/access/caller.ts';
import { listReferrals } from '../../core/referrals/list.ts';
import type { Subscriber } from '../../jobs/subscriber.ts';
import type { Settings } from '../../settings/schema.ts';
import { setRole } from '../server.ts';
import { checkSubscriber, enforceSubscriber } from './check.ts';
import { reservationSubscriber } from './join.ts';
import { boardSubscriber, inviterSubscriber, referralLogSubscribers, rewardSubscriber } from './news.ts';

/** It goes by the referral as it is when the job runs, so a late job gives back no role that a later step took. */
const rolesSubscriber: Subscriber = {
  name: 'referral.roles',
  events: ['referral.joined', 'referral.holding', 'referral.failed'],
  async run(ctx, { event: { type, data } }) {
    const { ENTRY_ROLE_ID, INVITED_ROLE_ID, REMOVE_ON_VALIDATE_ROLE_ID } = ctx.settings;
    const invitee_id = String(data.invitee_id);
    const status = (await listReferrals(ctx, systemCaller(ctx), { invitee_id, limit: 1 })).items[0]?.status;
    const taken = status === 'failed' ? INVITED_ROLE_ID : status === 'pending' ? undefined : REMOVE_ON_VALIDATE_ROLE_ID;
    const given = type === 'referral.joined' ? [ENTRY_ROLE_ID, INVITED_ROLE_ID] : [];
    for (const role of new Set(given)) if (role && role !== taken) await setRole(ctx, invitee_id, role, true);
    if (taken) await setRole(ctx, invitee_id, taken, false);
  },
};

export const referralSubscribers = ({
  LOG_CHANNEL_ID,
  REWARD_CHANNEL_ID,
  LEADERBOARD_CHANNEL_ID,
  ENFORCE_BOT_INVITES,
}: Settings): Subscriber[] => [
  reservationSubscriber,
  checkSubscriber,
  rolesSubscriber,
  inviterSubscriber,
  ...(LOG_CHANNEL_ID ? referralLogSubscribers(LOG_CHANNEL_ID) : []),
  ...(REWARD_CHANNEL_ID ? [rewardSubscriber(REWARD_CHANNEL_ID)] : []),
  ...(LEADERBOARD_CHANNEL_ID ? [boardSubscriber(LEADERBOARD_CHANNEL_ID)] : []),
  ...(ENFORCE_BOT_INVITES ? [enforceSubscriber] : []),
];
