import { and, desc, eq, gt, type SQL, sql } from 'drizzle-orm';
import * as z from 'zod';
import { change } from '../../db/change.ts';
import { asFlag, db, type Query, rows } from '../../db/query.ts';
import { read } from '../../db/read.ts';
import { rule } from '../../db/rule.ts';
import { phrase } from '../../wording/translate.ts';
import type { Actor } from '../access/caller.ts';
import { isMember } from '../access/rules.ts';
import type { Context } from '../context.ts';
import { sessions } from './sessions.sql.ts';

export const sessionShape = z
  .object({
    id: z.string(),
    device: z.string().nullable(),
    current: z.boolean(),
    created_at: z.date(),
    expires_at: z.date(),
  })
  .meta({ id: 'Session' });
export type Session = z.output<typeof sessionShape>;

const isCurrent = (actor: Actor): SQL => eq(sessions.token_hash, actor.sessionHash ?? '');

export function selectSessions(ctx: Context, actor: Actor): Query<Session[]> {
  const { id, device, created_at, expires_at } = sessions;
  return rows(
    db
      .select({ id, device, current: asFlag(isCurrent(actor)), created_at, expires_at })
      .from(sessions)
      .where(and(eq(sessions.user_id, actor.userId), gt(sql`+${expires_at}`, ctx.now())))
      .orderBy(desc(id))
      .limit(100),
  );
}

export const listSessions = (ctx: Context, actor: Actor): Promise<Session[]> =>
  read(ctx, { require: isMember(actor), result: selectSessions(ctx, actor) });

function end(ctx: Context, actor: Actor, which?: SQL): Promise<void> {
  const theirs = and(eq(sessions.user_id, actor.userId), which);
  return change(ctx, {
    require: [
      isMember(actor),
      which &&
        rule(sql`exists (select 1 from ${sessions} where ${theirs})`, 'NOT_FOUND', {
          message: phrase('Session not found.'),
        }),
    ],
    event: { type: 'session.ended', by: actor, userId: actor.userId, data: { everywhere: !which } },
    write: [db.delete(sessions).where(theirs)],
  });
}

export const logOut = (ctx: Context, actor: Actor): Promise<void> => end(ctx, actor, isCurrent(actor));
export const logOutEverywhere = (ctx: Context, actor: Actor): Promise<void> => end(ctx, actor);
export const endSession = (ctx: Context, actor: Actor, id: string): Promise<void> =>
  end(ctx, actor, eq(sessions.id, id));
