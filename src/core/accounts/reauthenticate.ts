import { eq } from 'drizzle-orm';
import * as z from 'zod';
import { selectOne } from '../../db/select.ts';
import { invalid, Refusal } from '../../refusal.ts';
import { MINUTE } from '../../settings/duration.ts';
import { phrase } from '../../wording/translate.ts';
import type { Caller } from '../access/caller.ts';
import type { Context } from '../context.ts';
import * as field from '../fields.ts';
import type { OperationCaller } from '../operations/operation.ts';
import { read } from '../operations/read.ts';
import type { Rules } from '../operations/rule.ts';
import { rule } from '../operations/rule.ts';
import { rateLimited } from '../rate-limits/failed-attempts.ts';
import { rateLimit } from '../rate-limits/rate-limit.ts';
import { users } from './accounts.sql.ts';
import type { UserRow } from './row.ts';
import { HAS_EXTERNAL_LOGIN, userById } from './row.ts';

export const currentPasswordInput = z.object({ current_password: field.givenPassword.optional() });
export type CurrentPassword = z.output<typeof currentPasswordInput>;

const cameWithApiKey = (caller: Caller): boolean =>
  caller.kind === 'api_key' || (caller.kind === 'status_link' && caller.viaApiKey);

/**
 * Checks the caller's password before a change that a stolen session must not be able to make. That change must
 * require `mustKnowPassword`, which is what refuses and counts a wrong one. An account with an external login has
 * no password here, and the API key of the application that holds its login stands in for it.
 */
export async function reauthenticate(
  ctx: Context,
  caller: OperationCaller,
  { current_password }: CurrentPassword,
): Promise<{ user: UserRow & { id: string }; mustKnowPassword: Rules }> {
  const failures = rateLimit(ctx, { name: 'wrong current passwords', of: caller.userId, max: 10, per: 15 * MINUTE });
  const { id, hash, externalId } = await read(ctx, caller, {
    require: failures.mustHaveRoom,
    result: selectOne(
      { id: users.id, hash: users.password_hash, externalId: users.external_id },
      userById(ctx, caller.userId),
    ),
  });
  const user = { ...userById(ctx, id), id };

  if (externalId && !cameWithApiKey(caller)) throw new Refusal('FORBIDDEN', { message: HAS_EXTERNAL_LOGIN });
  if (externalId) return { user, mustKnowPassword: [] };
  if (!current_password) throw invalid('current_password', phrase('This field is required.'));

  const passwordMatches = await ctx.passwords.verify(current_password, hash);
  // The password may be changed while it is being hashed, so the change checks that it is still the same.
  const hasSamePassword = passwordMatches && hash !== null && user.matches(eq(users.password_hash, hash));
  const mustBeRight = rule(hasSamePassword, 'INVALID_CREDENTIALS', {
    field: 'current_password',
    message: phrase('Incorrect password. Try again.'),
  });
  return {
    user,
    mustKnowPassword: passwordMatches ? [failures.mustHaveRoom, mustBeRight] : rateLimited([failures], mustBeRight),
  };
}
