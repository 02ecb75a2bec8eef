import type { SQL } from 'drizzle-orm';
import * as z from 'zod';
import type { Query } from '../../../db/query.ts';
import { combine } from '../../../db/query.ts';
import { invalid } from '../../../refusal.ts';
import { phrase } from '../../../wording/translate.ts';
import type { Context } from '../../engine/context.ts';
import type { Change } from '../../engine/operations/change.ts';
import { change } from '../../engine/operations/change.ts';
import type { OperationCaller } from '../../engine/operations/operation.ts';
import { spendAttempt } from '../../engine/rate-limits/spend-attempt.ts';
import type { Rules } from '../../engine/rule.ts';
import { checkCode, codeField, selectCodeSecrets, wrongCodeLimit } from './check-code.ts';
import { checkPasskey } from './check-passkey.ts';
import { credentialField } from './credential-input.ts';
import type { Proof } from './proof.ts';

export const factorInput = z.object({ code: codeField.optional(), credential: credentialField.optional() });
export type Factor = z.output<typeof factorInput>;

/**
 * Checks a user's code or passkey, and then makes the change that `planFor` builds from the proof. It takes two round
 * trips. `firstRead` adds rules and a result to the first of them.
 */
export async function changeWithFactor<Found, T>(
  ctx: Context,
  caller: OperationCaller,
  { userId, code, credential }: Factor & { userId: SQL },
  firstRead: { require?: Rules; result: Query<Found> },
  planFor: (proof: Proof, found: Found) => Change<T>,
): Promise<T> {
  if (credential) {
    const { proof, found } = await checkPasskey(ctx, caller, userId, credential, firstRead);
    return change(ctx, caller, planFor(proof, found));
  }
  if (!code) throw invalid('code', phrase('Enter a code, or use a passkey.'));
  const attempt = await spendAttempt(ctx, caller, wrongCodeLimit(ctx, userId), {
    require: firstRead.require,
    result: combine({ secrets: selectCodeSecrets(userId), forPlan: firstRead.result }),
  });
  const proof = await checkCode(ctx, caller.surface, attempt.found.secrets, code);
  return attempt.changeAndRefund(planFor(proof, attempt.found.forPlan));
}
