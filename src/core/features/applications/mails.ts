import { isNull, ne } from 'drizzle-orm';
import { MINUTE } from '../../../settings/duration.ts';
import { formatDuration, formatUtcTime } from '../../../wording/time.ts';
import { roleIsStaff } from '../../engine/callers/roles.ts';
import type { Context } from '../../engine/context.ts';
import { events } from '../../engine/events/events.sql.ts';
import type { MailContent, MailTemplate } from '../../engine/jobs/mail.ts';
import { UserApproved, UserDenied, UserRegistered } from '../../model/users/events.ts';
import { isApplicant } from '../../model/users/row.ts';
import { userSnapshot } from '../../model/users/snapshots.ts';
import { statusAt } from '../../model/users/status.ts';
import { statusUrl } from '../../model/users/status-link.ts';
import { users } from '../../model/users/users.sql.ts';
import { findCurrentLinks, withConfirmLink } from '../accounts/mailed-links.ts';
import { confirmEmailLink, greeting, type Recipient, recipientFields } from '../accounts/recipient.ts';
import { stepAfter } from '../allowance/schedule.ts';

export const applicantFields = {
  ...recipientFields,
  status_nonce: users.status_nonce,
  needs_no_review: users.approve_on_confirm,
};
export type Applicant = Recipient & { status_nonce: string; needs_no_review: number };

/** `nextSteps` tells the applicant what they still have to do. */
export const applicationMailContent = (
  ctx: Context,
  user: Applicant,
  nextSteps: MailContent['body'] = [],
): MailContent => ({
  subject: ctx.t('We received your application to {site}'),
  body: [
    greeting(ctx, user),
    user.needs_no_review
      ? ctx.t("Thanks for joining {site}. You can log in once you've confirmed your email.")
      : ctx.t("Thanks for applying to {site}. We'll email you when your application has been reviewed."),
    ...nextSteps,
    { label: ctx.t('View your application'), url: statusUrl(ctx, user.id, user.status_nonce) },
    confirmEmailLink(ctx, user),
    ctx.t("This email is private. Don't forward or share it."),
  ],
});

export const applicationMail: MailTemplate<Applicant> = {
  name: 'mail.application',
  events: [UserRegistered],
  snapshot: () => userSnapshot(applicantFields, isApplicant),
  async refresh(ctx, user, { attempt }) {
    const current = await findCurrentLinks(ctx, user);
    // A late email would tell someone who has been approved that they are waiting.
    const isLate = attempt > 1 || ctx.now() - user.at > MINUTE;
    if (current?.status_nonce !== user.status_nonce || (isLate && !current.is_applicant)) return undefined;
    return withConfirmLink(ctx, user, current);
  },
  compose: (ctx, payload) => applicationMailContent(ctx, payload),
};

function firstInviteNotice(ctx: Context, role: string): string | undefined {
  const wait = roleIsStaff(ctx, role) ? 0 : stepAfter(ctx, 0)?.wait;
  return wait
    ? ctx.t("You'll get your first invite to share in {wait}.", { wait: formatDuration(ctx.t, wait) })
    : undefined;
}

/** `logs_in_here` is 0 for an external account, whose user logs in to another application instead. */
export const approvalMail: MailTemplate<
  Recipient & { role: string; pending_role?: string | null; logs_in_here: number; expires_at?: number | null }
> = {
  name: 'mail.approval',
  events: [UserApproved],
  snapshot: (ctx) =>
    userSnapshot(
      {
        ...recipientFields,
        role: users.role,
        pending_role: users.pending_role,
        logs_in_here: isNull(users.external_id),
        expires_at: users.expires_at,
      },
      ne(statusAt(ctx.now()), 'expired'),
    ),
  async refresh(ctx, user) {
    const current = await findCurrentLinks(ctx, user);
    return current && withConfirmLink(ctx, user, current);
  },
  compose: (ctx, user, { event }) => ({
    subject: ctx.t("You're approved. Welcome to {site}"),
    body: [
      greeting(ctx, user),
      ctx.t('Your application was approved, and your account is ready.'),
      !!user.expires_at && ctx.t('Your membership ends on {date}.', { date: formatUtcTime(user.expires_at) }),
      !!user.logs_in_here && { label: ctx.t('Log in'), url: `${ctx.settings.PUBLIC_URL}/login` },
      user.pending_role && !event.data.by_confirming
        ? ctx.t("You'll get the {role} role when you confirm your email.", { role: user.pending_role })
        : firstInviteNotice(ctx, user.role),
      // A user who is approved at registration gets no application email, so this one has the confirmation link.
      event.data.automatic && !event.data.by_confirming ? confirmEmailLink(ctx, user) : undefined,
    ],
  }),
};

export const denialMail: MailTemplate<Recipient & { reason: string | null }> = {
  name: 'mail.denial',
  events: [UserDenied],
  snapshot: () => userSnapshot({ ...recipientFields, reason: events.reason }),
  compose: ({ t }, { name, reason }) => ({
    subject: t('Your application to {site} was not approved'),
    body: [
      t('Hi {name},', { name }),
      t("We're sorry, your application to {site} was not approved."),
      reason && { quote: reason },
      t('Your account and personal data have been deleted.'),
    ],
  }),
};
