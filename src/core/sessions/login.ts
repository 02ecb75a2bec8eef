import { eq, not } from 'drizzle-orm';
import * as z from 'zod';
import { selectFirst } from '../../db/select.ts';
import { phrase } from '../../wording/translate.ts';
import { users } from '../accounts/accounts.sql.ts';
import { userById } from '../accounts/row.ts';
import { selectUser } from '../accounts/select.ts';
import { userShape } from '../accounts/shapes.ts';
import { statusUrl } from '../applications/status-link.ts';
import * as field from '../fields.ts';
import { operation } from '../operations/operation.ts';
import { rule } from '../operations/rule.ts';
import { accountLoginLimit, failureLimits, mustHaveRoom, recordFailedAttempt } from '../rate-limits/failed-attempts.ts';
import { spendAttempt } from '../rate-limits/spend-attempt.ts';
import { redirectAfterJoining } from '../redirects.ts';
import { normalizeEmail } from '../typed-text.ts';
import { SessionStarted } from './events.ts';
import { newSession } from './session.ts';

export const loginInput = field.withAliases(
  { name: ['username', 'email'] },
  z.object({ name: field.requiredText().overwrite(normalizeEmail), password: field.givenPassword }),
);

export const loginShape = z.object({ token: z.string(), user: userShape, redirect_to: z.string() });

function selectCredentials(login: string) {
  const { id, password_hash, email_verified, status_nonce, welcome_to } = users;
  const where = eq(login.includes('@') ? users.email : users.name, login);
  return selectFirst({ id, password_hash, email_verified, status_nonce, welcome_to }, { from: users, where });
}

/** It takes two round trips, with the password hash between them. */
export const logIn = operation(
  'anyone',
  async (ctx, caller, { name, password }: z.output<typeof loginInput>): Promise<z.output<typeof loginShape>> => {
    // An IP address counts only failures, so that a whole office can log in at once.
    const limits = () => failureLimits(ctx, caller, 'passwords');
    const { found: account, changeAndRefund } = await spendAttempt(ctx, caller, accountLoginLimit(ctx, caller, name), {
      require: mustHaveRoom(limits()),
      result: selectCredentials(name),
    });
    const passwordMatches = await ctx.passwords.verify(password, account?.password_hash ?? null);
    if (!account?.password_hash || !passwordMatches) return recordFailedAttempt(ctx, limits(), 'INVALID_CREDENTIALS');

    const { id } = account;
    const user = userById(ctx, id);
    const session = newSession(ctx, id);
    const needsConfirmation = ctx.settings.REQUIRE_EMAIL_VERIFICATION && !account.email_verified;
    return changeAndRefund({
      require: [
        // In a burst of guesses, the right one must not get past the limit that the wrong ones have reached.
        mustHaveRoom(limits()),
        // The password may have been changed while it was being hashed.
        rule(user.matches(eq(users.password_hash, account.password_hash)), 'INVALID_CREDENTIALS'),
        rule(not(user.isSuspended), 'ACCOUNT_SUSPENDED'),
        rule(user.isActive, 'ACCOUNT_PENDING', {
          message: needsConfirmation ? phrase('Confirm your email first, using the link we sent you.') : undefined,
          details: { status_url: statusUrl(ctx, id, account.status_nonce) },
        }),
      ],
      events: [SessionStarted({ by: { userId: id, surface: caller.surface }, userId: id })],
      write: [session.insert, !!account.welcome_to && user.update({ welcome_to: null })],
      result: selectUser(ctx, id).map((member) => ({
        token: session.token,
        user: member,
        redirect_to: account.welcome_to ?? redirectAfterJoining(ctx),
      })),
      idempotencyKey: false,
    });
  },
);
