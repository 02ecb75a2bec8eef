import { type SQL, sql } from 'drizzle-orm';
import type { Author, Surface } from '../../db/events.ts';
import { precompile } from '../../db/precompile.ts';
import { memoize } from '../../memoize.ts';
import type { Settings } from '../../settings/schema.ts';
import type { Context } from '../context.ts';
import { sha256 } from '../secrets.ts';
import { adminRank, rankOf } from './roles.ts';

/**
 * Who is calling. Nobody has been looked up yet: these are SQL expressions, so the caller is checked in
 * the same batch as what they ask for.
 */
export interface Actor extends Author {
  /** The caller's account, or null. */
  userId: SQL;
  /** The rank that they act with, or null if they may not act. */
  rank: SQL;
  /** They showed nothing, so there is no need to ask the database. */
  isStranger?: boolean;
  sessionHash?: string;
  /** They showed an API key. Unless it is alone, it acts for the member in `userId`. */
  key?: { id: SQL; isAlone: boolean; canWrite: SQL };
  /** An applicant who showed their status link. They have no rank, and may only tend their own application. */
  hasStatusLink?: boolean;
}

export const stranger = (surface: Surface): Actor => ({
  userId: sql`null`,
  rank: sql`null`,
  surface,
  isStranger: true,
});

/** Guestlist itself, or its operator at the command line. */
export const system = (ctx: Context, surface: Surface = 'system'): Actor => ({
  userId: sql`null`,
  rank: adminRank(ctx),
  surface,
});

const rankOfMe = memoize((settings: Settings) => precompile(rankOf({ settings }, sql`me.role`)));

/** The rank of an account while it is active, and null otherwise. */
export const activeRank = (ctx: Context, userId: SQL): SQL =>
  sql`(select ${rankOfMe(ctx.settings)} from users me where me.id = ${userId} and me.status = 'active')`;

export function sessionHolder(ctx: Context, token: string, surface: Surface): Actor {
  const sessionHash = sha256(token);
  const userId = sql`(select user_id from sessions where token_hash = ${sessionHash} and expires_at > ${ctx.now()})`;
  return { userId, rank: activeRank(ctx, userId), surface, sessionHash };
}
