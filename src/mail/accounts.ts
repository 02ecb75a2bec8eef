import { eq, isNotNull, not, sql } from 'drizzle-orm';
import type { Context } from '../core/engine/context.ts';
import { events } from '../core/engine/events/events.sql.ts';
import { thisChange } from '../core/engine/events/this-change.ts';
import type { TokenKind } from '../core/features/accounts/tokens.ts';
import { tokenUrl } from '../core/features/accounts/tokens.ts';
import { ConfirmationRequested, UserUpdated } from '../core/model/users/events.ts';
import { isApplicant, userById } from '../core/model/users/row.ts';
import { eventData, hasChangedField, userSnapshot } from '../core/model/users/snapshots.ts';
import { statusUrl } from '../core/model/users/status-link.ts';
import { users } from '../core/model/users/users.sql.ts';
import { allOf } from '../db/sql.ts';
import { DAY } from '../settings/duration.ts';
import { confirmEmailLink, greeting, type Recipient, recipientFields } from './recipient.ts';
import { findCurrentLinks, keepIf, linkStart, withConfirmLink } from './refresh.ts';
import type { MailTemplate } from './template.ts';

const isResend = eq(events.type, ConfirmationRequested.type);

const confirmationMail: MailTemplate<Recipient & { status_nonce: string | null }> = {
  name: 'mail.confirmation',
  events: ['user.registered', 'user.updated', 'user.confirmation_requested'],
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
  events: ['user.updated', 'user.confirmation_requested'],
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

const emailChangeRequestedMail: MailTemplate<Recipient & { pending_email: string }> = {
  name: 'mail.email-change-requested',
  events: ['user.updated'],
  snapshot: () =>
    userSnapshot(
      { to: users.email, name: users.name, pending_email: users.pending_email },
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

type PasswordLinkPayload = Recipient & { reset_nonce: string };

const refreshPasswordLink = (ctx: Context, kind: TokenKind, user: PasswordLinkPayload) =>
  keepIf(
    ctx,
    { ...user, at: linkStart(ctx, kind, user.at) },
    userById(ctx, user.id).matches(allOf(eq(users.reset_nonce, user.reset_nonce), eq(users.email, user.to))),
  );

/** A spent quota can hold an email for a day. Much later than that, a reset link that nobody expects is only a risk. */
const RESET_MAIL_DROPPED_AFTER = 2 * DAY;

const passwordResetMail: MailTemplate<PasswordLinkPayload> = {
  name: 'mail.reset',
  events: ['user.reset_requested'],
  snapshot: () => userSnapshot({ ...recipientFields, reset_nonce: users.reset_nonce }),
  refresh: async (ctx, user) =>
    ctx.now() - user.at < RESET_MAIL_DROPPED_AFTER ? refreshPasswordLink(ctx, 'reset', user) : undefined,
  compose: (ctx, user) => ({
    subject: ctx.t('Reset your password for {site}'),
    body: [
      greeting(ctx, user),
      { label: ctx.t('Choose a new password'), url: tokenUrl(ctx, 'reset', user.id, user.reset_nonce, user.at) },
      ctx.t(
        "This link can be used once and expires in 1 hour. If you didn't request it, ignore this email. Your password won't change.",
      ),
    ],
  }),
};

/** Asks a member who was imported from another system to choose a password. */
const welcomeMail: typeof passwordResetMail = {
  ...passwordResetMail,
  name: 'mail.welcome',
  events: ['user.welcomed'],
  refresh: (ctx, user) => refreshPasswordLink(ctx, 'welcome', user),
  compose: (ctx, user) => ({
    subject: ctx.t('Your {site} account is ready'),
    body: [
      greeting(ctx, user),
      ctx.t('{site} has moved to a new login system, and your account was transferred.'),
      { label: ctx.t('Choose a password'), url: tokenUrl(ctx, 'welcome', user.id, user.reset_nonce, user.at) },
      ctx.t(
        'This link can be used once and expires in 1 week. After that, use "Forgot your password?" on the login page.',
      ),
    ],
  }),
};

const passwordChangedMail: MailTemplate<Recipient> = {
  name: 'mail.password-notice',
  events: ['user.password_changed'],
  // Someone whose reset has just confirmed their email has set their first password of their own.
  snapshot: () => userSnapshot(recipientFields, eq(users.email_verified, true), not(thisChange.hasEvent(UserUpdated))),
  compose: (ctx, user) => ({
    subject: ctx.t('Your password for {site} was changed'),
    body: [
      greeting(ctx, user),
      ctx.t(
        "The password for your account was changed. If you didn't do this, reset your password now and contact staff.",
      ),
    ],
  }),
};

/** Goes to the previous email, so that its owner notices if the account was taken over. */
const emailChangedMail: MailTemplate<Recipient> = {
  name: 'mail.address-notice',
  events: ['user.updated'],
  snapshot: () =>
    userSnapshot({ to: users.previous_email, name: users.name }, sql`${users.previous_email} is not null`),
  compose: (ctx, user) => ({
    subject: ctx.t('Your email for {site} was changed'),
    body: [greeting(ctx, user), ctx.t("The email for your account was changed. If you didn't do this, contact staff.")],
  }),
};

export const accountMails: MailTemplate[] = [
  confirmationMail,
  newEmailConfirmationMail,
  emailChangeRequestedMail,
  passwordResetMail,
  welcomeMail,
  passwordChangedMail,
  emailChangedMail,
];
