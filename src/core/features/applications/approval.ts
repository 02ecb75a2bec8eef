import { not } from 'drizzle-orm';
import { phrase } from '../../../wording/translate.ts';
import type { Context } from '../../engine/context.ts';
import { thisChange } from '../../engine/events/this-change.ts';
import type { Part } from '../../engine/operations/part.ts';
import { part } from '../../engine/operations/part.ts';
import type { Rules } from '../../engine/rule.ts';
import { onlyIf, rule } from '../../engine/rule.ts';
import { UserApproved } from '../../model/users/events.ts';
import type { UserRow } from '../../model/users/row.ts';
import { startOfMembership } from '../membership/expiry.ts';

/** What must be true of anyone who is approved, by whatever path. */
const mustBeApprovable = (ctx: Context, applicant: UserRow): Rules => [
  rule(not(applicant.isSuspended), 'ACCOUNT_SUSPENDED', {
    message: phrase('This applicant is suspended. Restore their account first.'),
  }),
  ctx.settings.REQUIRE_EMAIL_VERIFICATION &&
    rule(applicant.hasVerifiedEmail, 'FORBIDDEN', {
      message: phrase("This applicant hasn't confirmed their email yet."),
    }),
];

/**
 * Turns an applicant into a member. Every path uses this: a decision by staff, an invite that skips review, a confirmed
 * email on a site with no review, and `guestlist admin --promote`. Its rules are on the outcome, so the same change may
 * confirm the email or lift a suspension.
 */
export function approval(
  ctx: Context,
  applicant: UserRow,
  details: Omit<Parameters<typeof UserApproved>[0], 'userId'>,
): Part {
  const isApproved = thisChange.hasEvent(UserApproved);
  return part({
    events: [UserApproved({ ...details, userId: applicant.id })],
    parts: applicant.accessChange({ approved_at: new Date(ctx.now()), ...startOfMembership(ctx) }, isApproved),
    ensure: onlyIf(isApproved, mustBeApprovable(ctx, applicant)),
  });
}
