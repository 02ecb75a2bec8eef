import { isNull, sql } from 'drizzle-orm';
import { roleIsStaff } from '../core/access/roles.ts';
import { users } from '../core/accounts/accounts.sql.ts';
import { isApplicant, userById } from '../core/accounts/row.ts';
import { stepAfter } from '../core/allowance/schedule.ts';
import { statusUrl } from '../core/applications/status-link.ts';
import type { Context } from '../core/context.ts';
import { events } from '../core/events/events.sql.ts';
import { eventData, userSnapshot } from '../core/jobs/snapshots.ts';
import { span } from '../wording/time.ts';
import type { MailKind } from './mailer.ts';
import type { Letter } from './message.ts';
import { confirmLink, greeting, type Recipient, recipient } from './recipient.ts';
import { stillHolds } from './wanted.ts';

export const applicant = { ...recipient, status_nonce: users.status_nonce, needs_no_review: users.approve_on_confirm };
export type Applicant = Recipient & { status_nonce: string; needs_no_review: number };

/** `steps` is what the applicant has to do next. */
export const applicationLetter = (ctx: Context, person: Applicant, steps: Letter['body'] = []): Letter => ({
  subject: ctx.t('We received your application to {site}'),
  body: [
    greeting(ctx, person),
    person.needs_no_review
      ? ctx.t("Thanks for joining {site}. You can log in once you've confirmed your email.")
      : ctx.t("Thanks for applying to {site}. We'll email you when your application has been reviewed."),
    ...steps,
    { label: ctx.t('View your application'), url: statusUrl(ctx, person.id, person.status_nonce) },
    confirmLink(ctx, person),
    ctx.t("This email is private. Don't forward or share it."),
  ],
});

export const applicationMail: MailKind<Applicant> = {
  name: 'mail.application',
  events: ['user.registered'],
  snapshot: () => userSnapshot(applicant, isApplicant),
  isWanted: async (ctx, { attempt, payload }) =>
    attempt === 1 || stillHolds(ctx, userById(ctx, payload.id).isApplicant),
  write: (ctx, payload) => applicationLetter(ctx, payload),
};

function firstInviteNews(ctx: Context, role: string): string | undefined {
  const wait = roleIsStaff(ctx, role) ? 0 : stepAfter(ctx, 0)?.wait;
  return wait ? ctx.t("You'll get your first invite to share in {wait}.", { wait: span(ctx.t, wait) }) : undefined;
}

export const approvalMail: MailKind<Recipient & { role: string; logs_in_here: number }> = {
  name: 'mail.approval',
  events: ['user.approved'],
  snapshot: () => userSnapshot({ ...recipient, role: users.role, logs_in_here: isNull(users.external_id) }),
  write: (ctx, person, { event }) => ({
    subject: ctx.t("You're approved. Welcome to {site}"),
    body: [
      greeting(ctx, person),
      ctx.t('Your application was approved, and your account is ready.'),
      !!person.logs_in_here && { label: ctx.t('Log in'), url: `${ctx.settings.PUBLIC_URL}/login` },
      firstInviteNews(ctx, person.role),
      // For someone who is let in at once, this is the registration mail.
      event.data.automatic && !event.data.by_confirming ? confirmLink(ctx, person) : undefined,
    ],
  }),
};

export const denialMail: MailKind<Recipient & { reason: string | null }> = {
  name: 'mail.denial',
  events: ['user.denied'],
  snapshot: () => userSnapshot({ ...recipient, reason: events.reason }),
  write: ({ t }, { name, reason }) => ({
    subject: t('Your application to {site} was not approved'),
    body: [
      t('Hi {name},', { name }),
      t("We're sorry, your application to {site} was denied."),
      reason && { quote: reason },
      t('Your account and personal data have been deleted.'),
    ],
  }),
};

export const grantMail: MailKind<Recipient & { logs_in_here: number }> = {
  name: 'mail.grant',
  events: ['invite.granted'],
  snapshot: () =>
    userSnapshot(
      { ...recipient, logs_in_here: isNull(users.external_id) },
      sql`${users.status} = 'active' and ${users.can_invite} and ${eventData('amount')} > 0`,
    ),
  write: ({ t, settings }, { name, logs_in_here }, { event }) => {
    const n = Number(event.data.amount);
    return {
      subject: n === 1 ? t('You have a new invite for {site}') : t('You have {n} new invites for {site}', { n }),
      body: [
        t('Hi {name},', { name }),
        t('Know someone who belongs at {site}? You can invite them now.'),
        !!logs_in_here && { label: t('View your invites'), url: `${settings.PUBLIC_URL}/invites` },
      ],
    };
  },
};
