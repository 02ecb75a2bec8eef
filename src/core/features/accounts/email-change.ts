// The ways in which an account gets another email.

import type { SQL } from 'drizzle-orm';
import { eq, ne, not, sql } from 'drizzle-orm';
import { DAY } from '../../../settings/duration.ts';
import type { Context } from '../../engine/context.ts';
import type { Part, Parts } from '../../engine/operations/part.ts';
import { part } from '../../engine/operations/part.ts';
import { rateLimited } from '../../engine/rate-limits/failed-attempts.ts';
import { mailLimit, rateLimit } from '../../engine/rate-limits/rate-limit.ts';
import { onlyIf } from '../../engine/rule.ts';
import { newNonce } from '../../engine/secrets.ts';
import type { UserRow } from '../../model/users/row.ts';
import { emailOrEmpty, isApplicant, mailableEmail } from '../../model/users/row.ts';
import { mustBeUnusedEmail } from '../../model/users/rules.ts';
import { NO_PENDING_EMAIL, users } from '../../model/users/users.sql.ts';

/** Values for `users`, when a member takes back their request to replace their email. */
export const EMAIL_CHANGE_CANCELED = { ...NO_PENDING_EMAIL, email_disowned: null };

export const isNewEmailOf = (user: UserRow, email: SQL | string): SQL => user.matches(ne(emailOrEmpty, email));

/** The new email is unconfirmed, the old one is told, and the links that were sent to it end. */
export function emailReplacement(
  ctx: Context,
  user: UserRow,
  email: SQL | string,
  nonce: SQL | string = newNonce(ctx),
): Part {
  const values = {
    email,
    // An applicant's unconfirmed email is most likely a typo, and so a stranger's.
    previous_email: sql`iif(${users.email_verified} or not ${isApplicant}, ${mailableEmail}, null)`,
    email_verified: false,
    email_disowned: null,
    email_nonce: nonce,
    confirmed_nonce: null,
    reset_nonce: null,
  };
  return part({
    write: [user.update(values, ne(emailOrEmpty, email)), user.update(NO_PENDING_EMAIL)],
    // By now the notice to the old email has its snapshot.
    afterJobs: user.update({ previous_email: null }),
  });
}

/** The limits on an email that someone chooses for themselves. */
function emailChangeLimits(ctx: Context, user: UserRow, email: string): Part {
  const isNewEmail = isNewEmailOf(user, email);
  const changes = rateLimit(ctx, { name: 'address changes', of: sql`${user.id}`, max: 5, per: DAY });
  const mails = mailLimit(ctx, 'confirmation', email);
  return part({
    // A taken email counts too, as that answer says who is a member.
    require: onlyIf(isNewEmail, [mails.mustHaveRoom, rateLimited([changes], mustBeUnusedEmail(email, user))]),
    write: [changes, mails].map((limit) => limit.count(isNewEmail)),
  });
}

/** For an applicant, an account with an external login, and everyone on a site that sends no mail. */
export const immediateEmailChange = (ctx: Context, user: UserRow, email: string): Parts => [
  emailChangeLimits(ctx, user, email),
  emailReplacement(ctx, user, email),
];

/** The new email waits until it is confirmed, so that a typo gives no stranger a way to reset the password. */
export function pendingEmailChange(ctx: Context, user: UserRow, email: string): Parts {
  // Asking for the same email again keeps the earlier link working.
  const nonce = sql`iif(${users.pending_email} = ${email}, ${users.pending_email_nonce}, ${newNonce(ctx)})`;
  const write = [
    user.update(
      { pending_email: email, pending_email_nonce: nonce, email_disowned: not(users.email_verified) },
      ne(emailOrEmpty, email),
    ),
    // Asking for the email that they have cancels the change.
    user.update(EMAIL_CHANGE_CANCELED, eq(users.email, email)),
  ];
  return [emailChangeLimits(ctx, user, email), part({ write })];
}
