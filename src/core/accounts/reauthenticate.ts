import { eq } from 'drizzle-orm';
import * as z from 'zod';
import { db, first } from '../../db/query.ts';
import { read } from '../../db/read.ts';
import { type Rules, refusedWith, rule } from '../../db/rule.ts';
import { invalid, Refusal } from '../../refusal.ts';
import { MINUTE } from '../../settings/duration.ts';
import { phrase } from '../../wording/translate.ts';
import type { Actor } from '../access/caller.ts';
import { ownsAccount } from '../access/rules.ts';
import type { Context } from '../context.ts';
import * as field from '../fields.ts';
import { missed } from '../rate-limits/failed-attempts.ts';
import { limit } from '../rate-limits/rate-limit.ts';
import { users } from './accounts.sql.ts';
import { LOGS_IN_ELSEWHERE } from './rules.ts';
import { ofUser } from './user.ts';

export const proofInput = z.object({ current_password: field.givenPassword.optional() });
export type Proof = z.output<typeof proofInput>;

const WRONG = { field: 'current_password', message: phrase('Incorrect password. Try again.') };

/**
 * Checks the caller's password before a change that a stolen session must not make.
 * It gives their id, and the rules that the change must require. For an account that logs in elsewhere,
 * the key of the application that keeps its login is the proof.
 */
export async function prove(
  ctx: Context,
  actor: Actor,
  { current_password }: Proof,
): Promise<{ id: string; proven: Rules }> {
  const misses = limit(ctx, 'wrong current passwords', actor.userId, 10, 15 * MINUTE);
  const account = await read(ctx, {
    require: [ownsAccount(actor), misses.hasRoom],
    result: first(
      db
        .select({ id: users.id, hash: users.password_hash, external: users.external_id })
        .from(users)
        .where(eq(users.id, actor.userId)),
    ),
  });
  const { id = '', hash = null, external } = account ?? {};
  if (external && !actor.key) throw new Refusal('FORBIDDEN', { message: LOGS_IN_ELSEWHERE });
  if (external) return { id, proven: ownsAccount(actor) };
  if (!current_password) throw invalid('current_password', phrase('This field is required.'));
  if (!(await ctx.passwords.verify(current_password, hash)) || !hash) {
    const refusal = await missed(ctx, [misses], new Refusal('INVALID_CREDENTIALS', WRONG));
    return { id, proven: refusedWith(refusal) };
  }
  // While it was being hashed, the password may have been changed, or other guesses have reached the limit.
  return {
    id,
    proven: [
      ownsAccount(actor),
      misses.hasRoom,
      rule(ofUser(id, eq(users.password_hash, hash)), 'INVALID_CREDENTIALS', WRONG),
    ],
  };
}
