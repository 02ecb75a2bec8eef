import type { SQL } from 'drizzle-orm';
import { eq } from 'drizzle-orm';
import * as z from 'zod';
import type { Statement } from '../../../db/query.ts';
import { db } from '../../../db/query.ts';
import type { Context } from '../../engine/context.ts';
import type { Part } from '../../engine/operations/part.ts';
import { part } from '../../engine/operations/part.ts';
import { sha256, toBase32 } from '../../engine/secrets.ts';
import { normalizeCode } from '../../engine/typed-text.ts';
import { recoveryCodes } from './credentials.sql.ts';

const CODES_PER_MEMBER = 10;

/** Each character holds five random bits. At 80 bits a plain hash is enough, so the codes outlive a lost SECRET_KEY. */
const CODE_LENGTH = 16;

export const recoveryCodesShape = z
  .array(z.string())
  .meta({ description: 'Ten codes that each work once. They are shown only now, and replace any earlier ones.' });

/** Case, spaces, dashes and look-alike characters make no difference. */
export const hashRecoveryCode = (userId: string, code: string): string =>
  sha256(`${userId} ${normalizeCode(code.normalize('NFKC').replace(/[^a-z\d]/gi, ''))}`);

const deleteRecoveryCodes = (userId: SQL | string): Statement =>
  db.delete(recoveryCodes).where(eq(recoveryCodes.user_id, userId));

export function newRecoveryCodes(ctx: Context, userId: string): Part & { codes: string[] } {
  const codes = Array.from({ length: CODES_PER_MEMBER }, () =>
    toBase32(ctx.random(CODE_LENGTH)).replace(/.{4}(?!$)/g, '$&-'),
  );
  const rows = codes.map((code) => ({ user_id: userId, code_hash: hashRecoveryCode(userId, code) }));
  return { codes, ...part({ write: [deleteRecoveryCodes(userId), db.insert(recoveryCodes).values(rows)] }) };
}
