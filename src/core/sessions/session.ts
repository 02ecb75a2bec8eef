import { db, type Statement } from '../../db/query.ts';
import { DAY } from '../../settings/duration.ts';
import type { Context } from '../context.ts';
import { randomToken, sha256 } from '../secrets.ts';
import { sessions } from './sessions.sql.ts';

export const SESSION_LIFETIME = 30 * DAY;

/** The token that the sites behind a reverse proxy see. It ends with its session, and does not reveal the session token. */
export const gateToken = (sessionToken: string): string => sha256(`gate ${sessionToken}`);

/** The token goes to its holder, and only its hash to the database. */
export function newSession(ctx: Context, userId: string): { token: string; insert: Statement } {
  const token = randomToken(ctx);
  const insert = db.insert(sessions).values({
    token_hash: sha256(token),
    gate_hash: sha256(gateToken(token)),
    id: ctx.newId(),
    user_id: userId,
    device: ctx.device,
    created_at: new Date(ctx.now()),
    expires_at: new Date(ctx.now() + SESSION_LIFETIME),
  });
  return { token, insert };
}
