import { eq, sql } from 'drizzle-orm';
import * as z from 'zod';
import { asValue } from '../../../db/fields.ts';
import { constant, db } from '../../../db/query.ts';
import { selectOne } from '../../../db/select.ts';
import { Refusal } from '../../../refusal.ts';
import { phrase } from '../../../wording/translate.ts';
import type { Caller } from '../../engine/callers/caller.ts';
import type { Context } from '../../engine/context.ts';
import * as field from '../../engine/fields.ts';
import { change } from '../../engine/operations/change.ts';
import { operation } from '../../engine/operations/operation.ts';
import { part } from '../../engine/operations/part.ts';
import { read } from '../../engine/operations/read.ts';
import { spendAttempt } from '../../engine/rate-limits/spend-attempt.ts';
import { rule } from '../../engine/rule.ts';
import { sessionTokenHash } from '../../model/sessions/caller.ts';
import { userById } from '../../model/users/row.ts';
import { hasTotp, mustHaveAuthenticatedRecently } from '../../model/users/two-factor.ts';
import { users } from '../../model/users/users.sql.ts';
import type { CurrentPassword } from '../accounts/sensitive-change.ts';
import { sensitiveChange } from '../accounts/sensitive-change.ts';
import { challengeByToken, newChallenge } from './challenges.ts';
import { WRONG_CODE, wrongCodeLimit } from './check-code.ts';
import { totpSecrets } from './credentials.sql.ts';
import { FactorAdded, FactorRemoved, FactorSetupStarted } from './events.ts';
import { beforeAddingFactor, dropUnneededRecoveryCodes, mustBeAbleToEnroll } from './factors.ts';
import { newRecoveryCodes } from './recovery-codes.ts';
import { encryptedTotpSecret, totpCipher } from './totp-secrets.ts';

export const totpSetupShape = z.object({
  secret: z.string().meta({ description: 'In base32, to type into an authenticator app.' }),
  uri: z.string().meta({ description: 'An otpauth:// URI, to show as a QR code.' }),
});
export type TotpSetup = z.output<typeof totpSetupShape>;

export const confirmTotpInput = z.object({ code: field.requiredText() });

const NOT_STARTED = phrase('No authenticator app is being set up, or the setup has expired. Start again.');

/** A setup belongs to the session that proved itself to start it. */
const setupToken = (caller: Caller): string => `totp ${sessionTokenHash(caller)}`;

function currentSetup(ctx: Context, caller: Caller) {
  const challenge = challengeByToken(ctx, 'add totp', setupToken(caller));
  const fields = { id: users.id, name: asValue<string>(users.name), encrypted: asValue<string>(challenge.data) };
  return {
    ...challenge,
    mustExist: rule(challenge.exists, 'NOT_FOUND', { message: NOT_STARTED }),
    select: selectOne(fields, userById(ctx, caller.userId)).map((found) => {
      const secret = totpCipher(ctx, found.id).decrypt(found.encrypted);
      if (!secret) throw new Refusal('NOT_FOUND', { message: NOT_STARTED });
      return { ...found, secret };
    }),
  };
}

/** Nothing is turned on, and an earlier secret keeps working, until `confirmTotp` gets a right code. */
export const startTotp = operation(
  'member in person',
  (ctx, caller, input: CurrentPassword): Promise<TotpSetup> =>
    sensitiveChange(ctx, caller, { ...input, factorIsEnough: true }, async (user) => {
      const { newTotpSecret, totpUri } = await import('./totp-codes.ts');
      const secret = newTotpSecret(ctx);
      const data = totpCipher(ctx, user.id).encrypt(secret);
      return {
        require: mustBeAbleToEnroll(ctx, user),
        events: [FactorSetupStarted({ userId: user.id, data: { factor: 'totp' } })],
        write: newChallenge(ctx, 'add totp', { token: setupToken(caller), user_id: user.id, data }).insert,
        result: constant({ secret, uri: totpUri(secret, ctx.settings.SITE_NAME, user.name) }),
        idempotencyKey: false,
      };
    }),
);

/** The setup that this session has started, for the page that shows its QR code. */
export const getTotpSetup = operation('member in person', async (ctx, caller): Promise<TotpSetup> => {
  const setup = currentSetup(ctx, caller);
  const { secret, name } = await read(ctx, caller, { require: setup.mustExist, result: setup.select });
  return { secret, uri: (await import('./totp-codes.ts')).totpUri(secret, ctx.settings.SITE_NAME, name) };
});

/** Turns TOTP on, and returns new recovery codes. */
export const confirmTotp = operation(
  'member in person',
  async (ctx, caller, { code }: z.output<typeof confirmTotpInput>): Promise<string[]> => {
    const setup = currentSetup(ctx, caller);
    const { found, changeAndRefund } = await spendAttempt(ctx, caller, wrongCodeLimit(ctx, caller.userId), {
      require: setup.mustExist,
      result: setup.select,
    });
    const last_step = (await import('./totp-codes.ts')).stepOfCode(found.secret, code, ctx.now());
    if (last_step === undefined) throw new Refusal('INVALID_CREDENTIALS', { message: WRONG_CODE });

    const user = userById(ctx, found.id);
    const recovery = newRecoveryCodes(ctx, found.id);
    const row = { ...encryptedTotpSecret(ctx, found.id, found.secret), last_step, created_at: new Date(ctx.now()) };
    const store = db
      .insert(totpSecrets)
      .values({ user_id: found.id, ...row })
      .onConflictDoUpdate({ target: totpSecrets.user_id, set: row });
    return changeAndRefund({
      require: [
        rule(sql`${setup.data} = ${found.encrypted}`, 'NOT_FOUND', { message: NOT_STARTED }),
        mustBeAbleToEnroll(ctx, user),
      ],
      events: [FactorAdded({ userId: found.id, data: { factor: 'totp' } })],
      write: setup.delete(),
      parts: [beforeAddingFactor(ctx, caller, user), part({ write: store }), recovery],
      result: constant(recovery.codes),
      idempotencyKey: false,
    });
  },
);

export const removeTotp = operation('member in person', (ctx, caller): Promise<void> => {
  const user = userById(ctx, caller.userId);
  return change(ctx, caller, {
    require: [
      rule(hasTotp(user.id), 'NOT_FOUND', { message: phrase("You haven't set up an authenticator app.") }),
      mustHaveAuthenticatedRecently(ctx, caller),
    ],
    events: [FactorRemoved({ userId: user.id, data: { factor: 'totp' } })],
    write: [db.delete(totpSecrets).where(eq(totpSecrets.user_id, user.id)), dropUnneededRecoveryCodes(user)],
  });
});
