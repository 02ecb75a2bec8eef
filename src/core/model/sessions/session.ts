import type { SQL } from 'drizzle-orm';
import { and, eq, ne, sql } from 'drizzle-orm';
import type { Statement } from '../../../db/query.ts';
import { db } from '../../../db/query.ts';
import { allOf } from '../../../db/sql.ts';
import { DAY } from '../../../settings/duration.ts';
import type { Caller } from '../../engine/callers/caller.ts';
import type { Context } from '../../engine/context.ts';
import { sha256 } from '../../engine/secrets.ts';
import { challenges } from '../../features/credentials/credentials.sql.ts';
import { endGrants } from '../../features/oidc/end-grants.ts';
import { grants } from '../../features/oidc/oidc.sql.ts';
import { sessionTokenHash } from './caller.ts';
import { sessions } from './sessions.sql.ts';

export const SESSION_LIFETIME = 30 * DAY;

/** The token that the sites behind a reverse proxy see. It ends with its session, and does not reveal the session token. */
export const gateToken = (sessionToken: string): string => sha256(`gate ${sessionToken}`);

/** Makes the caller's session count as recent. */
export const markAuthenticated = (ctx: Context, caller: Caller): Statement =>
  db
    .update(sessions)
    .set({ authenticated_at: new Date(ctx.now()) })
    .where(eq(sessions.token_hash, sessionTokenHash(caller)));

/** Ends a user's sessions, their apps' tokens, and the logins and enrollments that they have begun. `except` is a token's hash. */
export const endSessions = (
  userId: SQL | string,
  { except = '', when }: { except?: string; when?: SQL } = {},
): Statement[] => [
  // These go first, because `userId` may be found through one of the sessions.
  endGrants(
    allOf(
      eq(grants.user_id, userId),
      sql`${grants.session_id} is not (select id from sessions where token_hash = ${except})`,
      when,
    ),
  ),
  db.delete(challenges).where(and(eq(challenges.user_id, userId), when)),
  db.delete(sessions).where(and(eq(sessions.user_id, userId), ne(sessions.token_hash, except), when)),
];
