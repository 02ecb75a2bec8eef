import type * as z from 'zod';
import * as field from '../../engine/fields.ts';
import { operation } from '../../engine/operations/operation.ts';
import type { Part } from '../../engine/operations/part.ts';
import { part } from '../../engine/operations/part.ts';
import { sessionTokenHash } from '../../model/sessions/caller.ts';
import { endOfAllSessions } from '../../model/sessions/session.ts';
import { PasswordChanged } from '../../model/users/events.ts';
import type { UserRow } from '../../model/users/row.ts';
import { PENDING_EMAIL_DROPPED } from '../../model/users/row.ts';
import { hashNewPassword } from './new-password.ts';
import { currentPasswordInput, sensitiveChange } from './sensitive-change.ts';

export const changePasswordInput = currentPasswordInput.extend({ password: field.password });

/** A new password ends every link that could set another or change the email, and every session but the one with `keptTokenHash`. */
export const newPassword = (user: UserRow, password_hash: string, keptTokenHash = ''): Part =>
  part({
    write: user.update({ password_hash, reset_nonce: null, ...PENDING_EMAIL_DROPPED }),
    parts: endOfAllSessions(user.id, { except: keptTokenHash }),
  });

export const changePassword = operation(
  'member',
  (ctx, caller, input: z.output<typeof changePasswordInput>): Promise<void> =>
    sensitiveChange(ctx, caller, input, async (user) => ({
      require: user.mustNotHaveExternalLogin(),
      events: [PasswordChanged({ userId: user.id })],
      parts: newPassword(
        user,
        await hashNewPassword(ctx, input.password, user.name, user.email),
        sessionTokenHash(caller),
      ),
    })),
);
