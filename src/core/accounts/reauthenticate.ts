import { eq, sql } from 'drizzle-orm';
import * as z from 'zod';
import { selectOne } from '../../db/select.ts';
import { invalid, Refusal } from '../../refusal.ts';
import { phrase } from '../../wording/translate.ts';
import type { Caller } from '../access/caller.ts';
import type { Context } from '../context.ts';
import * as field from '../fields.ts';
import type { Change } from '../operations/change.ts';
import { change } from '../operations/change.ts';
import type { OperationCaller } from '../operations/operation.ts';
import { readBeforeChange } from '../operations/read.ts';
import { rule } from '../operations/rule.ts';
import { currentPasswordLimit } from '../rate-limits/failed-attempts.ts';
import { spendAttempt } from '../rate-limits/spend-attempt.ts';
import { users } from './accounts.sql.ts';
import type { UserRow } from './row.ts';
import { HAS_EXTERNAL_LOGIN, userById } from './row.ts';

export const currentPasswordInput = z.object({ current_password: field.givenPassword.optional() });
export type CurrentPassword = z.output<typeof currentPasswordInput>;

const cameWithApiKey = (caller: Caller): boolean =>
  caller.kind === 'api_key' || (caller.kind === 'status_link' && caller.viaApiKey);

/** The caller's own account. */
export type OwnAccount = UserRow & { id: string; loginIsExternal: boolean };

/**
 * Makes a change that a stolen session must not be able to make, if the caller knows their password. An account with an
 * external login has no password here, and the API key of the application that holds its login stands in for it.
 */
export async function changeWithPassword<T>(
  ctx: Context,
  caller: OperationCaller,
  { current_password }: CurrentPassword,
  planFor: (user: OwnAccount) => Change<T> | Promise<Change<T>>,
): Promise<T> {
  const fields = { id: users.id, hash: users.password_hash, externalId: users.external_id };
  const result = selectOne(fields, userById(ctx, caller.userId));
  const attempt = current_password
    ? await spendAttempt(ctx, caller, currentPasswordLimit(ctx, caller.userId), { result })
    : undefined;
  const { id, hash, externalId } = attempt?.found ?? (await readBeforeChange(ctx, caller, { result }));
  const user = { ...userById(ctx, id), id, loginIsExternal: externalId !== null };

  if (user.loginIsExternal) {
    if (!cameWithApiKey(caller)) throw new Refusal('FORBIDDEN', { message: HAS_EXTERNAL_LOGIN });
    const plan = await planFor(user);
    return attempt ? attempt.changeAndRefund(plan) : change(ctx, caller, plan);
  }
  if (!attempt || !current_password) throw invalid('current_password', phrase('This field is required.'));

  const passwordMatches = await ctx.passwords.verify(current_password, hash);
  // The password may be changed while it is being hashed, so the change checks that it is still the same.
  const hasSamePassword = passwordMatches && hash !== null ? user.matches(eq(users.password_hash, hash)) : sql`false`;
  const mustKnowPassword = rule(hasSamePassword, 'INVALID_CREDENTIALS', {
    field: 'current_password',
    message: phrase('Incorrect password. Try again.'),
  });
  const { require, ...rest } = await planFor(user);
  const plan = { ...rest, require: [mustKnowPassword, require] };
  // A wrong password still goes to `change`, as it may be a repeat of the request that changed the password.
  return passwordMatches ? attempt.changeAndRefund(plan) : change(ctx, caller, plan);
}
