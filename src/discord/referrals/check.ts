import type { Context } from '../../core/context.ts';
import { advanceReferral, listDueReferrals, rescheduleChecks } from '../../core/referrals/check.ts';
import { recurringSubscriber } from '../../jobs/recurring.ts';
import { SECOND } from '../../settings/duration.ts';
import { findMember } from '../server.ts';

/**
 * Counts both Discord requests and status changes. Together with the other jobs in its batch, a run stays within the 50
 * subrequests of Cloudflare's Free plan.
 */
const MAX_CALLS_PER_RUN = 24;
const MAX_RUN_DURATION = 20 * SECOND;

export const nextCheckAt = (ctx: Context): Date => new Date(ctx.now() + ctx.settings.REFERRAL_CHECK_EVERY);

/**
 * Checks a batch of referrals and returns when to run next. A full batch is followed by a one-second pause, which
 * leaves over half of Discord's limit of 50 requests a second for everything else.
 */
async function checkDueReferrals(ctx: Context): Promise<Date> {
  const startedAt = ctx.now();
  const unchanged: string[] = [];
  let calls = 0;
  for (const referral of await listDueReferrals(ctx, MAX_CALLS_PER_RUN)) {
    if (calls >= MAX_CALLS_PER_RUN || ctx.now() - startedAt > MAX_RUN_DURATION) break;
    const seenAt = ctx.now();
    // Only "unknown member" means that they left. After any other error this referral is postponed, so that it does not
    // block the others.
    const member = await findMember(ctx, referral.invitee_id).catch(async (error) => {
      await rescheduleChecks(ctx, unchanged, [referral.id]);
      throw error;
    });
    const membership = member && {
      hasRole: member.roles.includes(ctx.settings.REQUIRED_ROLE_ID ?? ''),
      joinedAt: Date.parse(member.joined_at ?? ''),
    };
    const statusChange = advanceReferral(ctx, referral, membership, seenAt);
    calls += statusChange ? 2 : 1;
    if (!(await statusChange)) unchanged.push(referral.id);
  }
  const next = (await rescheduleChecks(ctx, unchanged, [])) ?? nextCheckAt(ctx);
  return new Date(Math.max(next.getTime(), ctx.now() + (calls * SECOND) / MAX_CALLS_PER_RUN));
}

export const referralCheckSubscriber = recurringSubscriber(
  'referral.check',
  ['referral.joined', 'referral.holding', 'referral.check_requested', 'settings.updated'],
  checkDueReferrals,
);
