import { eq, sql } from 'drizzle-orm';
import * as z from 'zod';
import { asBoolean, asValue } from '../../../db/fields.ts';
import { selectOne } from '../../../db/select.ts';
import { invalid, Refusal } from '../../../refusal.ts';
import { phrase } from '../../../wording/translate.ts';
import type { Caller } from '../../engine/callers/caller.ts';
import type { Context } from '../../engine/context.ts';
import * as field from '../../engine/fields.ts';
import type { Change } from '../../engine/operations/change.ts';
import { change } from '../../engine/operations/change.ts';
import type { OperationCaller } from '../../engine/operations/operation.ts';
import { readBeforeChange } from '../../engine/operations/read.ts';
import { currentPasswordLimit } from '../../engine/rate-limits/failed-attempts.ts';
import { spendAttempt } from '../../engine/rate-limits/spend-attempt.ts';
import type { Rules } from '../../engine/rule.ts';
import { rule } from '../../engine/rule.ts';
import type { UserRow } from '../../model/users/row.ts';
import { emailOrEmpty, HAS_EXTERNAL_LOGIN, userById } from '../../model/users/row.ts';
import { hasSecondFactor, mustHaveAuthenticatedRecently } from '../../model/users/two-factor.ts';
import { users } from '../../model/users/users.sql.ts';

export const currentPasswordInput = z.object({ current_password: field.givenPassword.optional() });
export type CurrentPassword = z.output<typeof currentPasswordInput>;

const cameWithApiKey = (caller: Caller): boolean =>
  caller.kind === 'api_key' || (caller.kind === 'status_link' && caller.viaApiKey);

/** The caller's own account. */
export type OwnAccount = UserRow & { id: string; name: string; email: string; loginIsExternal: boolean };

const accountFields = {
  id: users.id,
  name: asValue<string>(users.name),
  email: emailOrEmpty,
  hash: users.password_hash,
  externalId: users.external_id,
  hasFactor: asBoolean(hasSecondFactor(users.id)),
};

/**
 * Makes a change to one's own account that a stolen session must not be able to make.
 *
 * - An account with a passkey or TOTP must have authenticated recently.
 * - An account with a password must give it. With `factorIsEnough`, one that has authenticated recently need not.
 * - An account with an external login has neither. The API key of the application that holds its login stands in.
 */
export async function sensitiveChange<T>(
  ctx: Context,
  caller: OperationCaller,
  { current_password, factorIsEnough }: CurrentPassword & { factorIsEnough?: boolean },
  planFor: (user: OwnAccount) => Change<T> | Promise<Change<T>>,
): Promise<T> {
  const first = {
    require: mustHaveAuthenticatedRecently(ctx, caller),
    result: selectOne(accountFields, userById(ctx, caller.userId)),
  };
  const attempt = current_password
    ? await spendAttempt(ctx, caller, currentPasswordLimit(ctx, caller.userId), first)
    : undefined;
  const { id, name, email, hash, externalId, hasFactor } =
    attempt?.found ?? (await readBeforeChange(ctx, caller, first));
  const user = { ...userById(ctx, id), id, name, email, loginIsExternal: externalId !== null };

  async function planWith(mustBeProven: Rules): Promise<Change<T>> {
    const { require, ...rest } = await planFor(user);
    return { ...rest, require: [mustBeProven, mustHaveAuthenticatedRecently(ctx, caller), require] };
  }

  if (user.loginIsExternal) {
    if (!cameWithApiKey(caller)) throw new Refusal('FORBIDDEN', { message: HAS_EXTERNAL_LOGIN });
    const plan = await planFor(user);
    return attempt ? attempt.changeAndRefund(plan) : change(ctx, caller, plan);
  }
  if (!attempt || !current_password) {
    if (!hasFactor || (hash !== null && !factorIsEnough))
      throw invalid('current_password', phrase('This field is required.'));
    return change(ctx, caller, await planWith(rule(hasSecondFactor(id), 'REAUTHENTICATION_REQUIRED')));
  }

  const passwordMatches = await attempt.verifyPassword(current_password, hash);
  // The password may be changed while it is being hashed, so the change checks that it is still the same.
  const hasSamePassword = passwordMatches && hash !== null ? user.matches(eq(users.password_hash, hash)) : sql`false`;
  const plan = await planWith(
    rule(hasSamePassword, 'INVALID_CREDENTIALS', {
      field: 'current_password',
      message: phrase('Incorrect password. Try again.'),
    }),
  );
  // A wrong password still goes to `change`, as it may be a repeat of the request that changed the password.
  return passwordMatches ? attempt.changeAndRefund(plan) : change(ctx, caller, plan);
}
