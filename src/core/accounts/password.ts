import { and, eq, ne } from 'drizzle-orm';
import type * as z from 'zod';
import type { Statement } from '../../db/query.ts';
import { db } from '../../db/query.ts';
import * as field from '../fields.ts';
import { operation } from '../operations/operation.ts';
import { sessionTokenHash } from '../sessions/caller.ts';
import { sessions } from '../sessions/sessions.sql.ts';
import { NO_PENDING_EMAIL } from './accounts.sql.ts';
import { PasswordChanged } from './events.ts';
import { changeWithPassword, currentPasswordInput } from './reauthenticate.ts';
import type { UserRow } from './row.ts';

export const changePasswordInput = currentPasswordInput.extend({ password: field.password });

/** A new password ends every link that could set another or change the email, and every session but the one with `keptTokenHash`. */
export const setPassword = (user: UserRow, password_hash: string, keptTokenHash = ''): Statement[] => [
  user.update({ password_hash, reset_nonce: null, ...NO_PENDING_EMAIL }),
  db.delete(sessions).where(and(eq(sessions.user_id, user.id), ne(sessions.token_hash, keptTokenHash))),
];

export const changePassword = operation(
  'member',
  (ctx, caller, input: z.output<typeof changePasswordInput>): Promise<void> =>
    changeWithPassword(ctx, caller, input, async (user) => ({
      require: user.mustNotHaveExternalLogin(),
      events: [PasswordChanged({ userId: user.id })],
      write: setPassword(user, await ctx.passwords.hash(input.password), sessionTokenHash(caller)),
    })),
);
