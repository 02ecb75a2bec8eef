import { eq, not } from 'drizzle-orm';
import { allOf } from '../../../db/sql.ts';
import { DAY } from '../../../settings/duration.ts';
import type { Context } from '../../engine/context.ts';
import { thisChange } from '../../engine/events/this-change.ts';
import type { MailTemplate } from '../../engine/jobs/mail.ts';
import { PasswordChanged, ResetRequested, UserUpdated } from '../../model/users/events.ts';
import { mailableEmail, userById } from '../../model/users/row.ts';
import { userSnapshot } from '../../model/users/snapshots.ts';
import { users } from '../../model/users/users.sql.ts';
import { keepIf, linkStart } from './mailed-links.ts';
import type { Recipient } from './recipient.ts';
import { greeting, recipientFields } from './recipient.ts';
import type { TokenKind } from './tokens.ts';
import { tokenUrl } from './tokens.ts';

export type PasswordLinkPayload = Recipient & { reset_nonce: string };

export const refreshPasswordLink = (ctx: Context, kind: TokenKind, user: PasswordLinkPayload) =>
  keepIf(
    ctx,
    { ...user, at: linkStart(ctx, kind, user.at) },
    userById(ctx, user.id).matches(allOf(eq(users.reset_nonce, user.reset_nonce), eq(mailableEmail, user.to))),
  );

/** A spent quota can hold an email for a day. Much later than that, a reset link that nobody expects is only a risk. */
const RESET_MAIL_DROPPED_AFTER = 2 * DAY;

export const passwordResetMail: MailTemplate<PasswordLinkPayload> = {
  name: 'mail.reset',
  events: [ResetRequested],
  urgentPerDay: 3,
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

export const passwordChangedMail: MailTemplate<Recipient> = {
  name: 'mail.password-notice',
  events: [PasswordChanged],
  urgentPerDay: 3,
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
