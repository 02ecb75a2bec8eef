import { and, eq, not, sql } from 'drizzle-orm';
import * as z from 'zod';
import { asValue } from '../../../db/fields.ts';
import { selectOne } from '../../../db/select.ts';
import { allOf } from '../../../db/sql.ts';
import type { Caller } from '../../engine/callers/caller.ts';
import type { Context } from '../../engine/context.ts';
import type { Actor } from '../../engine/event.ts';
import { thisChange } from '../../engine/events/this-change.ts';
import * as field from '../../engine/fields.ts';
import { change } from '../../engine/operations/change.ts';
import { operation } from '../../engine/operations/operation.ts';
import type { Part } from '../../engine/operations/part.ts';
import { part } from '../../engine/operations/part.ts';
import { readBeforeChange } from '../../engine/operations/read.ts';
import { findOriginalElseValidate } from '../../engine/operations/replay.ts';
import { accountLoginLimit, currentPasswordLimit } from '../../engine/rate-limits/failed-attempts.ts';
import { newNonce } from '../../engine/secrets.ts';
import { hashNewPassword } from '../../features/accounts/new-password.ts';
import { newPassword } from '../../features/accounts/password.ts';
import { readToken } from '../../features/accounts/tokens.ts';
import { TwoFactorReset } from '../../features/credentials/events.ts';
import { removeAllFactors } from '../../features/credentials/factors.ts';
import { NO_DISCORD_LINK, newLinkCode } from '../../features/discord-accounts/code.ts';
import { DiscordUnlinked } from '../../features/discord-accounts/events.ts';
import { PasswordChanged, UserApproved, UserUpdated } from '../../model/users/events.ts';
import type { UserRow } from '../../model/users/row.ts';
import { emailOrEmpty } from '../../model/users/row.ts';
import { limitOnMailToStranger } from '../../model/users/strangers.ts';
import { hasSecondFactor } from '../../model/users/two-factor.ts';
import { users } from '../../model/users/users.sql.ts';
import { emailConfirmation } from '../email-confirmation/confirmation.ts';

export const resetInput = z.object({ token: field.requiredText(), password: field.password });

const readResetToken = (ctx: Context, caller: Caller, token: string) =>
  readToken(ctx, caller, token, ['reset', 'welcome', 'password']);

/** The account that a reset link is for, while the link works. */
export const checkResetToken = operation(
  'anyone',
  (ctx, caller, token: string): Promise<{ name: string; email: string }> => {
    const { user, mustBeValid } = readResetToken(ctx, caller, token);
    const fields = { name: asValue<string>(users.name), email: emailOrEmpty };
    return readBeforeChange(ctx, caller, { require: mustBeValid, result: selectOne(fields, user) });
  },
);

/**
 * What a mailed link adds to a reset: it confirms the email. Whoever registered with that email may not own it, so
 * their status link and their Discord link end. So does a passkey that they joined with, and any factor added with it.
 * An imported account with no password has had no such earlier holder.
 */
function confirmationByReset(ctx: Context, user: UserRow, by: Actor): Part {
  const hadUnverifiedOwner = sql`not ${users.email_verified} and (${users.password_hash} is not null or ${users.passkey_is_provisional})`;
  const isUnlinked = thisChange.hasEvent(DiscordUnlinked);
  const hasProvisionalPasskey = user.matches(sql`${users.passkey_is_provisional}`);
  return part({
    events: [
      DiscordUnlinked({ by, userId: user.id, when: and(user.matches(hadUnverifiedOwner), user.hasDiscordLink) }),
      UserUpdated({ by, userId: user.id, data: { fields: ['email_verified'] }, when: not(user.hasVerifiedEmail) }),
      TwoFactorReset({
        by,
        userId: user.id,
        data: { by_password_reset: true },
        when: allOf(hasProvisionalPasskey, hasSecondFactor(user.id)),
      }),
    ],
    write: [
      removeAllFactors(user, hasProvisionalPasskey),
      user.update({ ...newLinkCode(ctx), status_nonce: newNonce(ctx) }, hadUnverifiedOwner),
      // No message or webhook may name the earlier holder's Discord account as the one that is approved.
      user.update(NO_DISCORD_LINK, allOf(isUnlinked, thisChange.hasEvent(UserApproved))),
    ],
    // For a member, a job needs the Discord id that this removes, to take their role away.
    afterJobs: user.update(NO_DISCORD_LINK, isUnlinked),
    parts: emailConfirmation(ctx, user),
  });
}

/** The token is checked before the password is hashed, so that a junk token costs no hash. */
export const resetPassword = operation(
  'anyone',
  async (ctx, caller, { token, password }: z.output<typeof resetInput>): Promise<void> => {
    const checked = checkResetToken(ctx, caller, token);
    if (await findOriginalElseValidate(ctx, checked)) return;
    const { name, email } = await checked;
    const hash = await hashNewPassword(ctx, password, name, email);

    const { user, kind, mustBeValid } = readResetToken(ctx, caller, token);
    const by = { userId: user.id, surface: caller.surface };
    // Wrong guesses at the old password say nothing about the new one, and must not keep its owner out.
    const limits = [
      accountLoginLimit(ctx, caller, name),
      accountLoginLimit(ctx, caller, email),
      currentPasswordLimit(ctx, sql`${user.id}`),
    ];
    return change(ctx, caller, {
      require: mustBeValid,
      events: [PasswordChanged({ by, userId: user.id, data: { reset: true } })],
      // Whoever knew the old password could have turned on Discord login for their own Discord account.
      write: [limits.map((limit) => limit.clear()), user.update({ discord_login: null })],
      // The confirmation looks at the password that the account had.
      parts: [
        limitOnMailToStranger(ctx, caller, user, eq(users.email_verified, true)),
        kind !== 'password' && confirmationByReset(ctx, user, by),
        newPassword(user, hash),
      ],
    });
  },
);
