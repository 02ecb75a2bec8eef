import { eq, isNull, not, sql } from 'drizzle-orm';
import type * as z from 'zod';
import { asBoolean } from '../../../db/fields.ts';
import { combine, constant } from '../../../db/query.ts';
import { selectValue } from '../../../db/select.ts';
import { allOf } from '../../../db/sql.ts';
import { isRefusal } from '../../../refusal.ts';
import { HOUR } from '../../../settings/duration.ts';
import { phrase } from '../../../wording/translate.ts';
import type { Caller } from '../../engine/callers/caller.ts';
import type { Context } from '../../engine/context.ts';
import { mustSendMail } from '../../engine/jobs/mail.ts';
import { change } from '../../engine/operations/change.ts';
import type { OperationCaller } from '../../engine/operations/operation.ts';
import { operation } from '../../engine/operations/operation.ts';
import { read } from '../../engine/operations/read.ts';
import { rateLimit } from '../../engine/rate-limits/rate-limit.ts';
import { rule } from '../../engine/rule.ts';
import { newNonce } from '../../engine/secrets.ts';
import { emailReplacement } from '../../features/accounts/email-change.ts';
import type { tokenInput } from '../../features/accounts/tokens.ts';
import { readToken } from '../../features/accounts/tokens.ts';
import { ConfirmationRequested, UserUpdated } from '../../model/users/events.ts';
import { userById } from '../../model/users/row.ts';
import { mustBeUnusedEmail } from '../../model/users/rules.ts';
import { selectUser } from '../../model/users/select.ts';
import type { User } from '../../model/users/shapes.ts';
import { limitOnMailToStranger } from '../../model/users/strangers.ts';
import { users } from '../../model/users/users.sql.ts';
import { emailConfirmation } from './confirmation.ts';

const ALREADY_CONFIRMED = phrase('Your email is already confirmed.');

function readConfirmationToken(ctx: Context, caller: Caller, token: string) {
  const { nonce = '', ...parsed } = readToken(ctx, caller, token, ['confirm', 'new email']);
  const hasBeenUsed = parsed.user.matches(allOf(sql`${users.email_verified}`, eq(users.confirmed_nonce, nonce)));
  return { ...parsed, nonce, hasBeenUsed };
}

/** What a confirmation link would do. `email` is the one that it confirms, or null if the link does not work. */
export const previewConfirmation = operation(
  'anyone',
  (ctx, caller, token: string): Promise<{ used: boolean; email: string | null; changesEmail: boolean }> => {
    const { kind, user, isValid, hasBeenUsed } = readConfirmationToken(ctx, caller, token);
    const changesEmail = kind === 'new email';
    const email = user.get(changesEmail ? users.pending_email : users.email);
    return read(ctx, caller, {
      result: combine({
        used: selectValue(asBoolean(hasBeenUsed)),
        email: selectValue(sql<string | null>`iif(${isValid}, ${email}, null)`),
        changesEmail: constant(changesEmail),
      }),
    });
  },
);

/** Confirms the user's email, or makes their pending email the current one. */
export const confirmEmail = operation(
  'anyone',
  async (ctx, caller, { token }: z.output<typeof tokenInput>): Promise<User | 'already confirmed'> => {
    const { kind, user, nonce, mustBeValid, hasBeenUsed } = readConfirmationToken(ctx, caller, token);
    const newEmail = kind === 'new email' ? user.get(sql`coalesce(${users.pending_email}, ${users.email})`) : undefined;
    const by = { userId: user.id, surface: caller.surface };
    const fields = newEmail ? ['email', 'email_verified'] : ['email_verified'];
    try {
      return await change(ctx, caller, {
        // A pending email is not reserved, so someone else may have registered with it since.
        require: [
          rule(not(hasBeenUsed), 'ALREADY_DECIDED'),
          mustBeValid,
          newEmail && mustBeUnusedEmail(newEmail, user),
        ],
        events: [UserUpdated({ by, userId: user.id, data: { fields } })],
        parts: [newEmail && emailReplacement(ctx, user, newEmail, nonce), emailConfirmation(ctx, user, { newEmail })],
        result: selectUser(ctx, user.id),
      });
    } catch (error) {
      if (isRefusal(error, 'ALREADY_DECIDED')) return 'already confirmed';
      throw error;
    }
  },
);

/** Mails the confirmation link again, to the pending email if there is one. Earlier links keep working until they expire. */
function requestConfirmation(ctx: Context, caller: OperationCaller): Promise<void> {
  const user = userById(ctx, caller.userId);
  const requests = rateLimit(ctx, { name: 'confirmation mails', of: caller.userId, max: 3, per: HOUR });
  return change(ctx, caller, {
    require: [
      mustSendMail(ctx),
      rule(sql`${user.hasPendingEmail} or ${user.hasEmail}`, 'FORBIDDEN', {
        message: phrase('Add an email on your account page first.'),
      }),
      rule(sql`${user.hasPendingEmail} or not ${user.hasVerifiedEmail}`, 'ALREADY_DECIDED', {
        message: ALREADY_CONFIRMED,
      }),
      requests.mustHaveRoom,
    ],
    events: [ConfirmationRequested({ userId: user.id })],
    write: [
      requests.count(),
      user.update({ email_nonce: sql`coalesce(${users.email_nonce}, ${newNonce(ctx)})` }, not(users.email_verified)),
      // With no change waiting, the link goes to their present email, so they still call it theirs.
      user.update({ email_disowned: null }, allOf(isNull(users.pending_email), sql`${users.email_disowned}`)),
    ],
    parts: caller.kind === 'status_link' && limitOnMailToStranger(ctx, caller, user),
  });
}

export const resendConfirmation = operation('member before enrolling', requestConfirmation);
export const resendApplicantConfirmation = operation('applicant', requestConfirmation);
