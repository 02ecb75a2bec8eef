import type { SQL } from 'drizzle-orm';
import { and, desc, eq, sql } from 'drizzle-orm';
import * as z from 'zod';
import { asBoolean } from '../../../db/fields.ts';
import type { Query } from '../../../db/query.ts';
import { rowWhere } from '../../../db/row.ts';
import { selectAll } from '../../../db/select.ts';
import { allOf } from '../../../db/sql.ts';
import { phrase } from '../../../wording/translate.ts';
import type { Caller } from '../../engine/callers/caller.ts';
import type { Context } from '../../engine/context.ts';
import { change } from '../../engine/operations/change.ts';
import type { OperationCaller } from '../../engine/operations/operation.ts';
import { operation } from '../../engine/operations/operation.ts';
import { read } from '../../engine/operations/read.ts';
import { rule } from '../../engine/rule.ts';
import { isLiveSession, sessionTokenHash } from '../../model/sessions/caller.ts';
import { endOfAllSessions, endOfSession } from '../../model/sessions/session.ts';
import { sessions } from '../../model/sessions/sessions.sql.ts';
import { SessionEnded } from './events.ts';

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

const isCurrentSession = (caller: Caller): SQL => eq(sessions.token_hash, sessionTokenHash(caller));

export function selectSessions(ctx: Context, caller: Caller): Query<Session[]> {
  const { id, device, created_at, expires_at } = sessions;
  return selectAll(
    { id, device, current: asBoolean(isCurrentSession(caller)), created_at, expires_at },
    {
      from: sessions,
      where: and(eq(sessions.user_id, caller.userId), sql`(${isLiveSession(ctx)}) is true`),
      orderBy: desc(id),
      limit: 100,
    },
  );
}

export const listSessions = operation(
  'member',
  (ctx, caller): Promise<Session[]> => read(ctx, caller, { result: selectSessions(ctx, caller) }),
);

function endOwnSession(ctx: Context, caller: OperationCaller, where: SQL): Promise<void> {
  const session = rowWhere(sessions, allOf(eq(sessions.user_id, caller.userId), where));
  return change(ctx, caller, {
    require: rule(session.exists, 'NOT_FOUND', { message: phrase('Session not found.') }),
    events: [SessionEnded({ userId: caller.userId, data: { everywhere: false } })],
    parts: endOfSession(session, caller.userId),
  });
}

export const logOut = operation('member before enrolling', (ctx, caller) =>
  endOwnSession(ctx, caller, isCurrentSession(caller)),
);

export const endSession = operation('member', (ctx, caller, id: string) =>
  endOwnSession(ctx, caller, eq(sessions.id, id)),
);

export const logOutEverywhere = operation(
  'member before enrolling',
  (ctx, caller): Promise<void> =>
    change(ctx, caller, {
      events: [SessionEnded({ userId: caller.userId, data: { everywhere: true } })],
      parts: endOfAllSessions(caller.userId),
    }),
);
