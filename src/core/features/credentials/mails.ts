import { sql } from 'drizzle-orm';
import { formatUtcTime } from '../../../wording/time.ts';
import { phrase } from '../../../wording/translate.ts';
import type { StoredEvent } from '../../engine/events/events.sql.ts';
import type { MailTemplate } from '../../engine/jobs/mail.ts';
import { mailableEmail } from '../../model/users/row.ts';
import { userSnapshot } from '../../model/users/snapshots.ts';
import { users } from '../../model/users/users.sql.ts';
import type { Recipient } from '../accounts/recipient.ts';
import { greeting } from '../accounts/recipient.ts';
import {
  DiscordLoginChanged,
  FactorAdded,
  FactorRemoved,
  RecoveryCodesReplaced,
  RecoveryCodeUsed,
  TwoFactorReset,
} from './events.ts';

function subjectFor({ type, data }: StoredEvent): string {
  const isPasskey = data.factor === 'passkey';
  switch (type) {
    case 'user.factor_added':
      return isPasskey
        ? phrase('A passkey was added to your {site} account')
        : phrase('An authenticator app was added to your {site} account');
    case 'user.factor_removed':
      return isPasskey
        ? phrase('A passkey was removed from your {site} account')
        : phrase('An authenticator app was removed from your {site} account');
    case 'user.recovery_code_used':
      return phrase('A recovery code was used for your {site} account');
    case 'user.recovery_codes_replaced':
      return phrase('Your recovery codes for {site} were replaced');
    case 'user.discord_login_changed':
      return data.enabled
        ? phrase('Discord login was turned on for your {site} account')
        : phrase('Discord login was turned off for your {site} account');
    default:
      return phrase('Two-factor authentication was reset for your {site} account');
  }
}

function adviceFor({ type, data }: StoredEvent): string {
  if (type !== 'user.two_factor_reset')
    return phrase(
      "If this wasn't you, reset your password, check the passkeys and the Discord account on your account page, and contact staff now.",
    );
  return data.by_password_reset
    ? phrase('The passkey that this account was created with was removed, because its email had never been confirmed.')
    : phrase(
        'An admin removed your passkeys, authenticator app and recovery codes. Log in and set them up again. If you have no password, use "Forgot your password?" first. If you did not ask for this, contact staff.',
      );
}

/** Tells a member about each change to how their account can be logged in to. */
export const securityNoticeMail: MailTemplate<Recipient & { codes_left: number }> = {
  name: 'mail.security-notice',
  events: [FactorAdded, FactorRemoved, RecoveryCodeUsed, RecoveryCodesReplaced, TwoFactorReset, DiscordLoginChanged],
  urgentPerDay: 3,
  snapshot: () =>
    userSnapshot({
      to: mailableEmail,
      name: users.name,
      codes_left: sql`(select count(*) from recovery_codes where user_id = ${users.id})`,
    }),
  compose(ctx, user, { event }) {
    const { t } = ctx;
    const subject = t(subjectFor(event));
    return {
      subject,
      body: [
        greeting(ctx, user),
        `${subject} (${formatUtcTime(event.created_at.getTime())}).`,
        event.type === 'user.recovery_code_used' && t('Recovery codes left: {n}', { n: user.codes_left }),
        t(adviceFor(event)),
        { label: t('Your account'), url: `${ctx.settings.PUBLIC_URL}/account` },
      ],
    };
  },
};
