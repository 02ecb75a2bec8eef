import type { MailTemplate } from '../../engine/jobs/mail.ts';
import type { PasswordLinkPayload } from '../accounts/password-mails.ts';
import { passwordResetMail, refreshPasswordLink } from '../accounts/password-mails.ts';
import { greeting } from '../accounts/recipient.ts';
import { tokenUrl } from '../accounts/tokens.ts';
import { UserWelcomed } from './events.ts';

/** Asks a member who was imported from another system to choose a password. */
export const welcomeMail: MailTemplate<PasswordLinkPayload> = {
  ...passwordResetMail,
  name: 'mail.welcome',
  events: [UserWelcomed],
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
