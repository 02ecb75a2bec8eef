import { inArray, isNotNull, sql } from 'drizzle-orm';
import type { Context } from '../../core/engine/context.ts';
import { events } from '../../core/engine/events/events.sql.ts';
import type { Job, Subscriber } from '../../core/engine/jobs/subscriber.ts';
import { recurringSubscriber } from '../../core/features/jobs/recurring.ts';
import type { DueReferral, ServerMembership } from '../../core/features/referrals/check.ts';
import {
  deferJobs,
  firstCheckDue,
  listDueReferrals,
  nextTransition,
  rescheduleChecks,
} from '../../core/features/referrals/check.ts';
import { ReferralCheckRequested, ReferralHolding, ReferralJoined } from '../../core/features/referrals/events.ts';
import { SettingsUpdated } from '../../core/features/site-settings/events.ts';
import { UserDeleted, UserDenied } from '../../core/model/users/events.ts';
import { userSnapshot } from '../../core/model/users/snapshots.ts';
import { users } from '../../core/model/users/users.sql.ts';
import { SECOND } from '../../settings/duration.ts';
import { findMember } from '../server.ts';
import { canCreateReferralLink } from './join.ts';
import { LEADERBOARD_JOB } from './leaderboard.ts';
import { INVITER_NEWS_JOB, REFERRAL_LOG_JOB } from './notifications.ts';

/** One each to look up the invitee and the inviter, defer the summaries, change the status, and end the run. */
const SUBREQUESTS_PER_REFERRAL = 5;
const MAX_PER_RUN = 40;
const MAX_RUN_DURATION = 20 * SECOND;

/** This leaves half of Discord's limit of 50 requests a second for everything else. */
const MAX_LOOKUPS_PER_SECOND = 25;

/** These jobs wait while a check is changing statuses, so that each sends one summary at the end. */
const SUMMARY_JOBS = [INVITER_NEWS_JOB, REFERRAL_LOG_JOB, LEADERBOARD_JOB];

export const nextCheckAt = (ctx: Context): Date => new Date(ctx.now() + ctx.settings.REFERRAL_CHECK_EVERY);

/** Only "unknown member" means that they left. Any other error is thrown. */
async function findMembership(ctx: Context, { invitee_id, permanent_failure }: DueReferral): Promise<ServerMembership> {
  const member = permanent_failure ? undefined : await findMember(ctx, invitee_id, { background: true });
  return (
    member && {
      hasRole: member.roles.includes(ctx.settings.REQUIRED_ROLE_ID ?? ''),
      isInScreening: !!member.pending,
      joinedAt: Date.parse(member.joined_at ?? ''),
    }
  );
}

/** On a site with no accounts, removing someone from the server or taking their role is how staff suspend them. */
async function inviterIsInServer(ctx: Context, inviterId: string): Promise<boolean> {
  const member = await findMember(ctx, inviterId, { background: true });
  return !!member && canCreateReferralLink(ctx.settings, member.roles);
}

/** Checks as many due referrals as one invocation can, and returns when to run next. */
async function checkDueReferrals(ctx: Context, job: Job): Promise<Date> {
  const startedAt = ctx.now();
  const due = await listDueReferrals(ctx, MAX_PER_RUN);
  const unchanged: string[] = [];
  const inviters = new Map<string, boolean>();
  let [lookups, areSummariesDeferred] = [0, false];
  for (const referral of due) {
    if (job.subrequestsLeft() < SUBREQUESTS_PER_REFERRAL || ctx.now() - startedAt > MAX_RUN_DURATION) break;
    const seenAt = ctx.now();
    lookups++;
    async function postpone(error: unknown): Promise<never> {
      // This referral is postponed, so that it does not block the others.
      await rescheduleChecks(ctx, { unchanged, failed: [referral.id] });
      throw error;
    }
    const membership = await findMembership(ctx, referral).catch(postpone);
    const changeStatus = nextTransition(ctx, referral, membership, seenAt, async () => {
      const { inviter_id } = referral;
      if (!inviters.has(inviter_id)) inviters.set(inviter_id, await inviterIsInServer(ctx, inviter_id).catch(postpone));
      return !!inviters.get(inviter_id);
    });
    if (changeStatus && due.length > 1 && !areSummariesDeferred) {
      await deferJobs(ctx, SUMMARY_JOBS);
      areSummariesDeferred = true;
    }
    if (!(await changeStatus?.())) unchanged.push(referral.id);
  }
  const next = (await rescheduleChecks(ctx, { unchanged, deferredJobs: SUMMARY_JOBS })) ?? nextCheckAt(ctx);
  return new Date(Math.max(next.getTime(), startedAt + (lookups * SECOND) / MAX_LOOKUPS_PER_SECOND));
}

const isErasure = inArray(events.type, [UserDeleted.type, UserDenied.type]);

export const referralCheckSubscriber: Subscriber = recurringSubscriber({
  name: 'referral.check',
  events: [ReferralJoined, ReferralHolding, ReferralCheckRequested, SettingsUpdated, UserDeleted, UserDenied],
  run: checkDueReferrals,
  // The check itself knows when to run next after a hold that it started.
  snapshot: () =>
    sql`case when ${isErasure} then ${userSnapshot({}, isNotNull(users.discord_id))}
      when ${events.type} != 'referral.holding' or ${events.surface} != 'system' then '{}' end`,
  dueAt: (ctx) => sql`iif(${isErasure}, ${ctx.now()}, coalesce(${firstCheckDue}, ${nextCheckAt(ctx).getTime()}))`,
});
