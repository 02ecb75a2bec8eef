// What adding or removing a factor means for the account, whether it is a passkey or TOTP.

import { and, eq, not, sql } from 'drizzle-orm';
import type { Statements } from '../../../db/query.ts';
import { db } from '../../../db/query.ts';
import { phrase } from '../../../wording/translate.ts';
import type { Caller } from '../../engine/callers/caller.ts';
import type { Context } from '../../engine/context.ts';
import type { Part } from '../../engine/operations/part.ts';
import { part } from '../../engine/operations/part.ts';
import type { Rule } from '../../engine/rule.ts';
import { rule } from '../../engine/rule.ts';
import { sessionTokenHash } from '../../model/sessions/caller.ts';
import { challenges } from '../../model/sessions/challenges.sql.ts';
import { endOfAllSessions, markAuthenticated } from '../../model/sessions/session.ts';
import type { UserRow } from '../../model/users/row.ts';
import { hasSecondFactor } from '../../model/users/two-factor.ts';
import { wrongCodeLimit } from './check-code.ts';
import { passkeys, recoveryCodes, totpSecrets } from './credentials.sql.ts';

/** Otherwise whoever registered with someone else's email could lock its owner out. An imported account may have no email. */
export const mustBeAbleToEnroll = (ctx: Context, user: UserRow): Rule =>
  rule(
    !ctx.sendsMail || sql`${user.hasVerifiedEmail} or not ${user.hasEmail} or ${hasSecondFactor(user.id)}`,
    'FORBIDDEN',
    {
      message: phrase('Confirm your email before you set up two-factor authentication.'),
    },
  );

/** It goes before the part that stores the factor. A first factor ends the sessions that only a password opened. */
export const beforeAddingFactor = (ctx: Context, caller: Caller, user: UserRow): Part =>
  part({
    write: markAuthenticated(ctx, caller),
    parts: endOfAllSessions(user.id, {
      except: sessionTokenHash(caller),
      keepsItsApps: true,
      when: not(hasSecondFactor(user.id)),
    }),
  });

/** This goes after the write that removes a factor. */
export const dropUnneededRecoveryCodes = (user: UserRow): Statements =>
  db.delete(recoveryCodes).where(and(eq(recoveryCodes.user_id, user.id), not(hasSecondFactor(user.id))));

/** Removes every factor, and all that was begun with one. With a condition, it does so only if that is true. */
export const removeAllFactors = (user: UserRow, when = sql`true`): Statements =>
  [passkeys, totpSecrets, recoveryCodes, challenges].map((table) =>
    db.delete(table).where(and(eq(table.user_id, user.id), when)),
  );

/** A reset by an admin or the operator. Whoever now has the lost factors is logged out. */
export const twoFactorReset = (ctx: Context, user: UserRow): Part =>
  part({
    write: [removeAllFactors(user), user.update({ discord_login: null }), wrongCodeLimit(ctx, sql`${user.id}`).clear()],
    parts: endOfAllSessions(user.id),
  });
