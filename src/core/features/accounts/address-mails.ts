import { eq, isNotNull, sql } from 'drizzle-orm';
import { events } from '../../engine/events/events.sql.ts';
import type { MailTemplate } from '../../engine/jobs/mail.ts';
import { eventData } from '../../engine/jobs/subscriber.ts';
import { ConfirmationRequested, UserRegistered, UserUpdated } from '../../model/users/events.ts';
import { isApplicant, userById, verifiedEmail } from '../../model/users/row.ts';
import { hasChangedField, mayChangeField, userSnapshot } from '../../model/users/snapshots.ts';
import { statusUrl } from '../../model/users/status-link.ts';
import { users } from '../../model/users/users.sql.ts';
import { findCurrentLinks, keepIf, linkStart, withConfirmLink } from './mailed-links.ts';
import { confirmEmailLink, greeting, type Recipient, recipientFields } from './recipient.ts';
import { tokenUrl } from './tokens.ts';

const isResend = eq(events.type, ConfirmationRequested.type);

const confirmationMail: MailTemplate<Recipient & { status_nonce: string | null }> = {
  name: 'mail.confirmation',
  events: [UserRegistered, UserUpdated, ConfirmationRequested],
  urgentPerDay: 3,
  wants: mayChangeField('email'),
  snapshot: () =>
    userSnapshot(
      { ...recipientFields, status_nonce: sql`iif(${isApplicant}, ${users.status_nonce}, null)` },
      isNotNull(users.email_nonce),
      // Everyone else who registers finds the link in their application mail.
      sql`(${eventData('first_admin')} or ${hasChangedField('email')} or ${isResend} and ${users.pending_email} is null)`,
    ),
  async refresh(ctx, user) {
    const current = await findCurrentLinks(ctx, user);
    if (current?.email_nonce !== user.email_nonce) return undefined;
    return { ...withConfirmLink(ctx, user, current), status_nonce: user.status_nonce && current.status_nonce };
  },
  compose: (ctx, user) => ({
    subject: ctx.t('Confirm your email for {site}'),
    body: [
      greeting(ctx, user),
      ctx.t("Use the link below to confirm your email. If you didn't request this, you can ignore this email."),
      confirmEmailLink(ctx, user),
      user.status_nonce && {
        label: ctx.t('View your application'),
        url: statusUrl(ctx, user.id, user.status_nonce),
      },
    ],
  }),
};

/** It may reach a stranger by a typo, so it does not say whose account it is. */
const newEmailConfirmationMail: MailTemplate<{ to: string; id: string; nonce: string; at: number }> = {
  name: 'mail.new-email-confirmation',
  events: [UserUpdated, ConfirmationRequested],
  urgentPerDay: 3,
  wants: mayChangeField('pending_email'),
  snapshot: () =>
    userSnapshot(
      { to: users.pending_email, id: users.id, nonce: users.pending_email_nonce, at: events.created_at },
      isNotNull(users.pending_email),
      sql`(${hasChangedField('pending_email')} or ${isResend})`,
    ),
  refresh: (ctx, payload) =>
    keepIf(
      ctx,
      { ...payload, at: linkStart(ctx, 'new email', payload.at) },
      userById(ctx, payload.id).matches(eq(users.pending_email_nonce, payload.nonce)),
    ),
  compose: (ctx, { id, nonce, at }) => ({
    subject: ctx.t('Confirm your email for {site}'),
    body: [
      ctx.t("Someone asked to move their {site} account to this email. If that wasn't you, ignore this email."),
      { label: ctx.t('Confirm your email'), url: tokenUrl(ctx, 'new email', id, nonce, at) },
    ],
  }),
};

/** It names the new email, so it goes only to one that is known to be theirs. */
const emailChangeRequestedMail: MailTemplate<Recipient & { pending_email: string }> = {
  name: 'mail.email-change-requested',
  events: [UserUpdated],
  urgentPerDay: 3,
  wants: mayChangeField('pending_email'),
  snapshot: () =>
    userSnapshot(
      { to: verifiedEmail, name: users.name, pending_email: users.pending_email },
      isNotNull(users.pending_email),
      hasChangedField('pending_email'),
    ),
  compose: (ctx, user) => ({
    subject: ctx.t('Your email for {site} is being changed'),
    body: [
      greeting(ctx, user),
      ctx.t('The email for your account will change to {email} when that email is confirmed.', {
        email: user.pending_email,
      }),
      ctx.t(
        "If that is a typo, cancel the change on your account page. If you didn't ask for it, reset your password now.",
      ),
      { label: ctx.t('Your account'), url: `${ctx.settings.PUBLIC_URL}/account` },
    ],
  }),
};

/** Goes to the previous email, so that its owner notices if the account was taken over. */
const emailChangedMail: MailTemplate<Recipient> = {
  name: 'mail.address-notice',
  events: [UserUpdated],
  urgentPerDay: 3,
  wants: mayChangeField('email'),
  snapshot: () =>
    userSnapshot(
      { to: users.previous_email, name: users.name },
      isNotNull(users.previous_email),
      hasChangedField('email'),
    ),
  compose: (ctx, user) => ({
    subject: ctx.t('Your email for {site} was changed'),
    body: [greeting(ctx, user), ctx.t("The email for your account was changed. If you didn't do this, contact staff.")],
  }),
};

export const emailAddressMails: MailTemplate[] = [
  confirmationMail,
  newEmailConfirmationMail,
  emailChangeRequestedMail,
  emailChangedMail,
];
