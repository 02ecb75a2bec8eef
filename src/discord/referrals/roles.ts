// The Discord roles of someone who was referred.

import { sql } from 'drizzle-orm';
import { systemCaller } from '../../core/engine/callers/caller.ts';
import { events } from '../../core/engine/events/events.sql.ts';
import type { Subscriber } from '../../core/engine/jobs/subscriber.ts';
import {
  ReferralConfirmed,
  ReferralFailed,
  ReferralHolding,
  ReferralJoined,
  ReferralRejoined,
} from '../../core/features/referrals/events.ts';
import { listReferrals } from '../../core/features/referrals/list.ts';
import { UserDeleted, UserDenied } from '../../core/model/users/events.ts';
import { userSnapshot } from '../../core/model/users/snapshots.ts';
import { users } from '../../core/model/users/users.sql.ts';
import { setRole } from '../server.ts';

/** Reads the referral's status when the job runs, so that a delayed job can't restore a role that was since removed. */
export const referralRolesSubscriber: Subscriber = {
  name: 'referral.roles',
  events: [ReferralJoined, ReferralRejoined, ReferralHolding, ReferralConfirmed, ReferralFailed],
  // There is no job where no role would change. Only a confirmation by staff can skip the hold, or undo a failure.
  snapshot: ({ settings: { ENTRY_ROLE_ID, INVITED_ROLE_ID, REMOVE_ON_VALIDATE_ROLE_ID } }) =>
    sql`iif(case ${events.type}
      when 'referral.holding' then ${!!REMOVE_ON_VALIDATE_ROLE_ID}
      when 'referral.failed' then ${!!INVITED_ROLE_ID}
      when 'referral.confirmed' then ${events.surface} != 'system'
      else ${!!(ENTRY_ROLE_ID || INVITED_ROLE_ID)} end, '{}', null)`,
  async run(ctx, { event: { type, data } }) {
    const { REQUIRED_ROLE_ID, ENTRY_ROLE_ID, INVITED_ROLE_ID, REMOVE_ON_VALIDATE_ROLE_ID } = ctx.settings;
    const invitee_id = String(data.invitee_id);
    if (!invitee_id) return;
    const status = (await listReferrals(ctx, systemCaller(ctx), { invitee_id, limit: 1 })).items[0]?.status;
    const isPastPending = status === 'holding' || status === 'confirmed';
    const roleToRemove = status === 'failed' ? INVITED_ROLE_ID : isPastPending ? REMOVE_ON_VALIDATE_ROLE_ID : undefined;
    const rolesToAdd = [
      (type === 'referral.joined' || type === 'referral.rejoined') && ENTRY_ROLE_ID,
      (type === 'referral.joined' || type === 'referral.confirmed') && INVITED_ROLE_ID,
      // Otherwise someone whom staff confirmed early would lose the entry role and have none in its place.
      type === 'referral.confirmed' && status === 'confirmed' && REQUIRED_ROLE_ID,
    ];
    for (const role of new Set(rolesToAdd))
      if (role && role !== roleToRemove) await setRole(ctx, invitee_id, role, true);
    if (roleToRemove) await setRole(ctx, invitee_id, roleToRemove, false);
  },
};

/** An erased account's open referral fails after its Discord id is gone, so this job keeps the id until it has run. */
export const erasedInviteeRoleSubscriber = (invitedRoleId: string): Subscriber<{ discord_id: string }> => ({
  name: 'referral.erased-role',
  events: [UserDeleted, UserDenied],
  snapshot: () =>
    userSnapshot(
      { discord_id: users.discord_id },
      sql`exists (select 1 from referrals where invitee_id = ${users.discord_id} and check_at is not null)`,
    ),
  run: (ctx, { payload }) => setRole(ctx, payload.discord_id, invitedRoleId, false),
});
