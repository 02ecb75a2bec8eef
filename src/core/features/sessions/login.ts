import { eq } from 'drizzle-orm';
import * as z from 'zod';
import { writes } from '../../../db/query.ts';
import { selectFirst } from '../../../db/select.ts';
import { needsRehash } from '../../../passwords/foreign-formats.ts';
import type { Context } from '../../engine/context.ts';
import * as field from '../../engine/fields.ts';
import { operation } from '../../engine/operations/operation.ts';
import {
  accountLoginLimit,
  failureLimits,
  mustHaveRoom,
  recordFailedAttempt,
} from '../../engine/rate-limits/failed-attempts.ts';
import { spendAttempt } from '../../engine/rate-limits/spend-attempt.ts';
import { rule } from '../../engine/rule.ts';
import { normalizeEmail } from '../../engine/typed-text.ts';
import { userById } from '../../model/users/row.ts';
import { users } from '../../model/users/users.sql.ts';
import { proofBy } from '../credentials/proof.ts';
import type { Login } from './finish-login.ts';
import { finishLogin, loginAccountFields } from './finish-login.ts';

export const loginInput = field.withAliases(
  { name: ['username', 'email'] },
  z.object({ name: field.requiredText().overwrite(normalizeEmail), password: field.givenPassword }),
);

const selectCredentials = (login: string) =>
  selectFirst(
    { ...loginAccountFields, password_hash: users.password_hash },
    { from: users, where: eq(login.includes('@') ? users.email : users.name, login) },
  );

/** It is written apart from the login, which may yet be refused for want of a second factor. */
async function replaceImportedHash(ctx: Context, userId: string, password: string, imported: string): Promise<string> {
  const password_hash = await ctx.passwords.hash(password, imported);
  await ctx.db.write(writes(userById(ctx, userId).update({ password_hash }, eq(users.password_hash, imported))));
  return password_hash;
}

/** It takes two round trips, with the password hash between them. */
export const logIn = operation(
  'anyone',
  async (ctx, caller, { name, password }: z.output<typeof loginInput>): Promise<Login> => {
    // An IP address counts only failures, so that a whole office can log in at once.
    const limits = () => failureLimits(ctx, caller, 'passwords');
    const {
      found: account,
      verifyPassword,
      changeAndRefund,
    } = await spendAttempt(ctx, caller, accountLoginLimit(ctx, caller, name), {
      require: mustHaveRoom(limits()),
      result: selectCredentials(name),
    });
    const passwordMatches = await verifyPassword(password, account?.password_hash ?? null);
    if (!account?.password_hash || !passwordMatches) return recordFailedAttempt(ctx, limits(), 'INVALID_CREDENTIALS');

    const currentHash = needsRehash(account.password_hash)
      ? await replaceImportedHash(ctx, account.id, password, account.password_hash)
      : account.password_hash;
    const require = [
      // In a burst of guesses, the right one must not get past the limit that the wrong ones have reached.
      mustHaveRoom(limits()),
      // The password may have been changed while it was being hashed.
      rule(userById(ctx, account.id).matches(eq(users.password_hash, currentHash)), 'INVALID_CREDENTIALS'),
    ];
    return changeAndRefund(finishLogin(ctx, caller, account, [proofBy('password', { require })]));
  },
);
