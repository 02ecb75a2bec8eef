import { eq, sql } from 'drizzle-orm';
import { users } from '../core/accounts/accounts.sql.ts';
import { isApplicant } from '../core/accounts/row.ts';
import { tokenUrl } from '../core/accounts/tokens.ts';
import { statusUrl } from '../core/applications/status-link.ts';
import { events } from '../core/events/events.sql.ts';
import { hasChangedField, userSnapshot } from '../core/jobs/snapshots.ts';
import type { MailKind } from './mailer.ts';
import { confirmLink, greeting, type Recipient, recipient } from './recipient.ts';

const confirmationMail: MailKind<Recipient & { status_nonce: string | null }> = {
  name: 'mail.confirmation',
  events: ['user.updated', 'user.confirmation_requested'],
  snapshot: () =>
    userSnapshot(
      { ...recipient, status_nonce: sql`iif(${isApplicant}, ${users.status_nonce}, null)` },
      sql`${users.email_nonce} is not null and (${events.type} != 'user.updated' or ${hasChangedField('email')})`,
    ),
  write: (ctx, person) => ({
    subject: ctx.t('Confirm your email for {site}'),
    body: [
      greeting(ctx, person),
      ctx.t("Use the link below to confirm your email. If you didn't request this, you can ignore this email."),
      confirmLink(ctx, person),
      person.status_nonce && {
        label: ctx.t('View your application'),
        url: statusUrl(ctx, person.id, person.status_nonce),
      },
    ],
  }),
};

const resetMail: MailKind<Recipient & { reset_nonce: string }> = {
  name: 'mail.reset',
  events: ['user.reset_requested'],
  snapshot: () => userSnapshot({ ...recipient, reset_nonce: users.reset_nonce }),
  write: (ctx, person) => ({
    subject: ctx.t('Reset your password for {site}'),
    body: [
      greeting(ctx, person),
      { label: ctx.t('Choose a new password'), url: tokenUrl(ctx, 'reset', person.id, person.reset_nonce, person.at) },
      ctx.t(
        "This link can be used once and expires in 1 hour. If you didn't request it, ignore this email. Your password won't change.",
      ),
    ],
  }),
};

const welcomeMail: typeof resetMail = {
  ...resetMail,
  name: 'mail.welcome',
  events: ['user.welcomed'],
  write: (ctx, person) => ({
    subject: ctx.t('Your {site} account is ready'),
    body: [
      greeting(ctx, person),
      ctx.t('{site} has moved to a new login system, and your account was transferred.'),
      { label: ctx.t('Choose a password'), url: tokenUrl(ctx, 'welcome', person.id, person.reset_nonce, person.at) },
      ctx.t(
        'This link can be used once and expires in 1 week. After that, use "Forgot your password?" on the login page.',
      ),
    ],
  }),
};

const passwordNotice: MailKind<Recipient> = {
  name: 'mail.password-notice',
  events: ['user.password_changed'],
  snapshot: () => userSnapshot(recipient, eq(users.email_verified, true)),
  write: (ctx, person) => ({
    subject: ctx.t('Your password was changed'),
    body: [
      greeting(ctx, person),
      ctx.t(
        "The password for your account was changed. If you didn't do this, reset your password now and contact staff.",
      ),
    ],
  }),
};

const addressNotice: MailKind<Recipient> = {
  name: 'mail.address-notice',
  events: ['user.updated'],
  snapshot: () =>
    userSnapshot({ to: users.previous_email, name: users.name }, sql`${users.previous_email} is not null`),
  write: (ctx, person) => ({
    subject: ctx.t('Your email was changed'),
    body: [
      greeting(ctx, person),
      ctx.t("The email for your account was changed. If you didn't do this, contact staff."),
    ],
  }),
};

export const accountMails: MailKind[] = [confirmationMail, resetMail, welcomeMail, passwordNotice, addressNotice];
