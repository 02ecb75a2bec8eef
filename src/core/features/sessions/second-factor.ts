import type { SQL } from 'drizzle-orm';
import { sql } from 'drizzle-orm';
import type * as z from 'zod';
import { asValue } from '../../../db/fields.ts';
import { constant } from '../../../db/query.ts';
import { selectOne } from '../../../db/select.ts';
import { phrase } from '../../../wording/translate.ts';
import type { Context } from '../../engine/context.ts';
import * as field from '../../engine/fields.ts';
import { operation } from '../../engine/operations/operation.ts';
import { read } from '../../engine/operations/read.ts';
import { rule } from '../../engine/rule.ts';
import { markAuthenticated } from '../../model/sessions/session.ts';
import type { Method } from '../../model/sessions/sessions.sql.ts';
import { userById } from '../../model/users/row.ts';
import { challengeByToken } from '../credentials/challenges.ts';
import type { Factor } from '../credentials/check-factor.ts';
import { changeWithFactor, factorInput } from '../credentials/check-factor.ts';
import { proofBy } from '../credentials/proof.ts';
import { canLogInWithDiscord } from './discord-login.ts';
import { SessionReauthenticated } from './events.ts';
import type { Login } from './finish-login.ts';
import { finishLogin, loginAccountFields } from './finish-login.ts';

export const secondFactorInput = factorInput.extend({
  challenge: field.requiredText().meta({ description: 'From the SECOND_FACTOR_REQUIRED error.' }),
});

/** A login that waits for its second factor. A new password ends it, and so does turning off the Discord login that began it. */
export function pendingLogin(ctx: Context, token: string) {
  const challenge = challengeByToken(ctx, 'second factor', token);
  const { userId, data: firstMethod } = challenge;
  const isOpen: SQL = sql`${challenge.exists} and (${firstMethod} != 'discord' or ${canLogInWithDiscord(ctx, userId)})`;
  return {
    ...challenge,
    mustBeOpen: rule(isOpen, 'INVALID_CREDENTIALS', { message: phrase('This login has expired. Log in again.') }),
    select: selectOne({ ...loginAccountFields, firstMethod: asValue<Method>(firstMethod) }, userById(ctx, userId)),
  };
}

/** Which factors can finish this login, for the page that asks for one. */
export const getPendingLogin = operation('anyone', (ctx, caller, token: string) => {
  const login = pendingLogin(ctx, token);
  return read(ctx, caller, {
    require: login.mustBeOpen,
    result: login.select.map(({ has_passkey, has_totp }) => ({ passkey: has_passkey, totp: has_totp })),
  });
});

/** A wrong code leaves the challenge open, so that a typo does not cost the password again. */
export const finishSecondFactor = operation(
  'anyone',
  (ctx, caller, { challenge, ...factor }: z.output<typeof secondFactorInput>): Promise<Login> => {
    const login = pendingLogin(ctx, challenge);
    const first = { require: login.mustBeOpen, result: login.select };
    return changeWithFactor(ctx, caller, { ...factor, userId: login.userId }, first, (proof, account) =>
      finishLogin(ctx, caller, account, [
        proofBy(account.firstMethod, { require: login.mustBeOpen, write: login.delete() }),
        proof,
      ]),
    );
  },
);

/** Makes the caller's session count as recent for another ten minutes. */
export const reauthenticateSession = operation('member in person', (ctx, caller, factor: Factor): Promise<void> => {
  const { userId } = caller;
  return changeWithFactor(ctx, caller, { ...factor, userId }, { result: constant(null) }, (proof) => ({
    events: [SessionReauthenticated({ userId, data: { methods: [proof.method] } })],
    write: markAuthenticated(ctx, caller),
    parts: proof,
    idempotencyKey: false,
  }));
});
