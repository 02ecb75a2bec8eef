import type { SQL } from 'drizzle-orm';
import { and, eq, ne, sql } from 'drizzle-orm';
import type { Statement } from '../../../db/query.ts';
import { db } from '../../../db/query.ts';
import type { Row } from '../../../db/row.ts';
import { DAY } from '../../../settings/duration.ts';
import type { Caller } from '../../engine/callers/caller.ts';
import type { Context } from '../../engine/context.ts';
import type { Part } from '../../engine/operations/part.ts';
import { part } from '../../engine/operations/part.ts';
import { sha256 } from '../../engine/secrets.ts';
import { sessionTokenHash } from './caller.ts';
import { challenges } from './challenges.sql.ts';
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

/** Ends one session, and logs this user out of the apps that it opened. If `userId` finds nobody, those apps stay logged in. */
export const endOfSession = (session: Row<typeof sessions>, userId: SQL): Part =>
  part({ write: session.delete(), logout: { userId, sessionId: session.get(sessions.id) } });

/** Ends a user's sessions, and the logins and enrollments that they have begun. `except` is the hash of the token of one that stays. */
export const endOfAllSessions = (
  userId: SQL | string,
  { except, keepsItsApps, when }: { except?: string; keepsItsApps?: boolean; when?: SQL } = {},
): Part =>
  part({
    write: [
      db.delete(challenges).where(and(eq(challenges.user_id, userId), when)),
      db.delete(sessions).where(and(eq(sessions.user_id, userId), ne(sessions.token_hash, except ?? ''), when)),
    ],
    logout: {
      userId,
      when,
      exceptSessionId: keepsItsApps ? sql`(select id from sessions where token_hash = ${except})` : undefined,
    },
  });
