import { not, sql } from 'drizzle-orm';
import * as z from 'zod';
import type { Statement } from '../../db/query.ts';
import { HOUR } from '../../settings/duration.ts';
import { phrase } from '../../wording/translate.ts';
import { systemCaller } from '../access/caller.ts';
import { approval } from '../applications/approval.ts';
import type { Context } from '../context.ts';
import type { NewEvent } from '../events/define.ts';
import * as field from '../fields.ts';
import { change } from '../operations/change.ts';
import type { OperationCaller } from '../operations/operation.ts';
import { operation } from '../operations/operation.ts';
import { rule } from '../operations/rule.ts';
import { rateLimit } from '../rate-limits/rate-limit.ts';
import { newNonce } from '../secrets.ts';
import { users } from './accounts.sql.ts';
import { ConfirmationRequested, UserUpdated } from './events.ts';
import type { UserRow } from './row.ts';
import { isApplicant, userById } from './row.ts';
import { selectUser } from './select.ts';
import type { User } from './shapes.ts';
import { mustSendMail, readToken } from './tokens.ts';

export const tokenInput = z.object({ token: field.requiredText() });

/** What confirming an email adds to a change. An applicant who needs no review is approved by it. */
export function emailConfirmation(ctx: Context, user: UserRow): { approvalEvent: NewEvent; write: Statement[] } {
  const approved = approval(ctx, user, {
    by: systemCaller(ctx),
    when: user.matches(sql`${users.approve_on_confirm} and ${isApplicant}`),
    data: { automatic: true, by_confirming: true },
  });
  return {
    approvalEvent: approved.event,
    write: [user.update({ email_verified: true, email_nonce: null }), approved.write],
  };
}

export const confirmEmail = operation('anyone', (ctx, caller, input: z.output<typeof tokenInput>): Promise<User> => {
  const { user, mustBeValid } = readToken(ctx, caller, input.token, ['confirm']);
  const { approvalEvent, write } = emailConfirmation(ctx, user);
  const by = { userId: user.id, surface: caller.surface };
  return change(ctx, caller, {
    require: mustBeValid,
    events: [UserUpdated({ by, userId: user.id, data: { fields: ['email_verified'] } }), approvalEvent],
    write,
    result: selectUser(ctx, user.id),
  });
});

/** Mails the confirmation link again. Earlier links keep working until they expire. */
function requestConfirmation(ctx: Context, caller: OperationCaller): Promise<void> {
  const user = userById(ctx, caller.userId);
  const requests = rateLimit(ctx, { name: 'confirmation mails', of: caller.userId, max: 3, per: HOUR });
  return change(ctx, caller, {
    require: [
      mustSendMail(ctx),
      rule(not(user.hasVerifiedEmail), 'ALREADY_DECIDED', { message: phrase('Your email is already confirmed.') }),
      requests.mustHaveRoom,
    ],
    events: [ConfirmationRequested({ userId: user.id })],
    write: [requests.count(), user.update({ email_nonce: sql`coalesce(${users.email_nonce}, ${newNonce(ctx)})` })],
  });
}

export const resendConfirmation = operation('member', requestConfirmation);
export const resendApplicantConfirmation = operation('applicant', requestConfirmation);
