import type { SQL } from 'drizzle-orm';
import { eq, lt } from 'drizzle-orm';
import { asValue } from '../../../db/fields.ts';
import { combine } from '../../../db/query.ts';
import { rowWhere } from '../../../db/row.ts';
import { selectAll, selectFirst, selectValue } from '../../../db/select.ts';
import { allOf } from '../../../db/sql.ts';
import { Refusal } from '../../../refusal.ts';
import { MINUTE } from '../../../settings/duration.ts';
import { phrase } from '../../../wording/translate.ts';
import type { Context } from '../../engine/context.ts';
import type { Surface } from '../../engine/event.ts';
import * as field from '../../engine/fields.ts';
import type { RateLimit } from '../../engine/rate-limits/rate-limit.ts';
import { rateLimit } from '../../engine/rate-limits/rate-limit.ts';
import { rule } from '../../engine/rule.ts';
import { recoveryCodes, totpSecrets } from './credentials.sql.ts';
import { RecoveryCodeUsed } from './events.ts';
import type { Proof } from './proof.ts';
import { proofBy } from './proof.ts';
import { hashRecoveryCode } from './recovery-codes.ts';
import { totpCipher } from './totp-secrets.ts';

export const codeField = field.requiredText().meta({ description: 'A TOTP code, or a recovery code.' });

export const WRONG_CODE = phrase('That code is incorrect or has already been used. Try again with a new one.');

/** One count for an account's TOTP and recovery codes, wherever they are typed. A password reset does not clear it. */
export const wrongCodeLimit = (ctx: Context, userId: SQL): RateLimit =>
  rateLimit(ctx, { name: 'wrong second factors', of: userId, max: 10, per: 15 * MINUTE });

/** What `checkCode` needs to know of an account. */
export const selectCodeSecrets = (userId: SQL) =>
  combine({
    userId: selectValue(asValue<string>(userId)),
    totp: selectFirst(
      {
        encrypted_secret: totpSecrets.encrypted_secret,
        last_step: totpSecrets.last_step,
        created_at: totpSecrets.created_at,
      },
      { from: totpSecrets, where: eq(totpSecrets.user_id, userId) },
    ),
    recovery: selectAll(
      { hash: recoveryCodes.code_hash },
      { from: recoveryCodes, where: eq(recoveryCodes.user_id, userId) },
    ),
  });
type CodeSecrets = ReturnType<ReturnType<typeof selectCodeSecrets>['decode']>;

const mustBeUnspent = (isUnspent: SQL) => rule(isUnspent, 'INVALID_CREDENTIALS', { message: WRONG_CODE });

function recoveryCodeProof(userId: string, hash: string, surface: Surface): Proof {
  const code = rowWhere(recoveryCodes, allOf(eq(recoveryCodes.user_id, userId), eq(recoveryCodes.code_hash, hash)));
  return proofBy('recovery code', {
    require: mustBeUnspent(code.exists),
    events: [RecoveryCodeUsed({ by: { userId, surface }, userId })],
    write: code.delete(),
  });
}

/** Throws unless the code is right. The caller must already have counted the attempt against `wrongCodeLimit`. */
export async function checkCode(ctx: Context, surface: Surface, secrets: CodeSecrets, code: string): Promise<Proof> {
  const { userId, totp, recovery } = secrets;
  const hash = hashRecoveryCode(userId, code);
  if (recovery.some((stored) => stored.hash === hash)) return recoveryCodeProof(userId, hash, surface);

  const wrongCode = new Refusal('INVALID_CREDENTIALS', { message: WRONG_CODE });
  if (!totp) throw wrongCode;
  const secret = totpCipher(ctx, userId).decrypt(totp.encrypted_secret);
  if (!secret)
    throw new Refusal('INVALID_CREDENTIALS', {
      message: phrase(
        "This site can no longer check your authenticator app's codes. Use a recovery code or a passkey, or ask an admin.",
      ),
    });
  const step = (await import('./totp-codes.ts')).stepOfCode(secret, code, ctx.now());
  if (step === undefined || step <= totp.last_step) throw wrongCode;

  const stored = rowWhere(totpSecrets, eq(totpSecrets.user_id, userId));
  const isSameSecret = eq(totpSecrets.created_at, totp.created_at);
  return proofBy('totp', {
    require: mustBeUnspent(stored.matches(allOf(isSameSecret, lt(totpSecrets.last_step, step)))),
    write: stored.update({ last_step: step }),
  });
}
