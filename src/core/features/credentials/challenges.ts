import type { SQL } from 'drizzle-orm';
import { eq, gt, sql } from 'drizzle-orm';
import type { Statement } from '../../../db/query.ts';
import { db } from '../../../db/query.ts';
import { rowWhere } from '../../../db/row.ts';
import { allOf } from '../../../db/sql.ts';
import { MINUTE } from '../../../settings/duration.ts';
import type { Context } from '../../engine/context.ts';
import { randomToken, sha256 } from '../../engine/secrets.ts';
import { challenges } from '../../model/sessions/challenges.sql.ts';

export const CHALLENGE_LIFETIME = 10 * MINUTE;

type Purpose = typeof challenges.$inferSelect.purpose;

/** The token goes to the caller, and only its hash to the database. A challenge with the same token is replaced. */
export function newChallenge(
  ctx: Context,
  purpose: Purpose,
  { token = randomToken(ctx), ...values }: { token?: string; user_id?: SQL | string; data?: string } = {},
): { token: string; insert: Statement } {
  const row = { ...values, expires_at: new Date(ctx.now() + CHALLENGE_LIFETIME) };
  const insert = db
    .insert(challenges)
    .values({ token_hash: sha256(token), purpose, ...row })
    .onConflictDoUpdate({ target: challenges.token_hash, set: row });
  return { token, insert };
}

/** An unexpired challenge for this purpose. A change spends it by requiring that it exists, and deleting it. */
export function challengeByToken(ctx: Context, purpose: Purpose, token: string) {
  const row = rowWhere(
    challenges,
    allOf(
      eq(challenges.token_hash, sha256(token)),
      eq(challenges.purpose, purpose),
      gt(sql`+${challenges.expires_at}`, ctx.now()),
    ),
  );
  return {
    ...row,
    userId: row.get(challenges.user_id),
    data: row.get(challenges.data),
    isFor: (userId: string): SQL => row.matches(sql`+${challenges.user_id} = ${userId}`),
  };
}
