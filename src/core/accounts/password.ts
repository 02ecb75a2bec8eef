import { and, eq, ne } from 'drizzle-orm';
import type * as z from 'zod';
import { change } from '../../db/change.ts';
import { db, type Statement } from '../../db/query.ts';
import type { Actor } from '../access/caller.ts';
import { isMember } from '../access/rules.ts';
import type { Context } from '../context.ts';
import * as field from '../fields.ts';
import { sessions } from '../sessions/sessions.sql.ts';
import { users } from './accounts.sql.ts';
import { proofInput, prove } from './reauthenticate.ts';
import { logsInHere } from './rules.ts';

export const changePasswordInput = proofInput.extend({ password: field.password });

/** A new password ends every link that could set another, and every session but the one that is kept. */
export const setPassword = (id: string, password_hash: string, keptSession = ''): Statement[] => [
  db.update(users).set({ password_hash, reset_nonce: null }).where(eq(users.id, id)),
  db.delete(sessions).where(and(eq(sessions.user_id, id), ne(sessions.token_hash, keptSession))),
];

export async function changePassword(
  ctx: Context,
  actor: Actor,
  input: z.output<typeof changePasswordInput>,
): Promise<void> {
  const { id, proven } = await prove(ctx, actor, input);
  const hash = await ctx.passwords.hash(input.password);
  return change(ctx, {
    require: [isMember(actor), proven, logsInHere(id)],
    event: { type: 'user.password_changed', by: actor, userId: id },
    write: [setPassword(id, hash, actor.sessionHash)],
  });
}
