import { and, eq, ne } from 'drizzle-orm';
import * as z from 'zod';
import { events } from '../../db/change.sql.ts';
import { db, gather, rows } from '../../db/query.ts';
import { read } from '../../db/read.ts';
import type { Actor } from '../access/caller.ts';
import { isMember } from '../access/rules.ts';
import type { Context } from '../context.ts';
import { inviteFields, inviteShape, toInvite } from '../invites/invite.ts';
import { invites } from '../invites/invites.sql.ts';
import { selectSessions, sessionShape } from '../sessions/manage.ts';
import { users } from './accounts.sql.ts';
import { personShape, selectUser, userShape } from './user.ts';

export const exportShape = z.object({
  user: userShape,
  invites: z.array(inviteShape),
  invited: z.array(personShape),
  sessions: z.array(sessionShape),
  events: z.array(z.object({ type: z.string(), surface: z.string(), created_at: z.date() })),
});

/** What is stored about a member. Who on the staff did what, and their reasons, stay with the staff. */
export function exportAccount(ctx: Context, actor: Actor): Promise<z.output<typeof exportShape>> {
  const { userId } = actor;
  const { type, surface, created_at } = events;
  return read(ctx, {
    require: isMember(actor),
    result: gather({
      user: selectUser(ctx, userId),
      invites: rows(db.select(inviteFields(ctx, actor)).from(invites).where(eq(invites.created_by_id, userId))).map(
        (found) => found.map((row) => toInvite(ctx, row)),
      ),
      invited: rows(db.select({ id: users.id, name: users.name }).from(users).where(eq(users.invited_by_id, userId))),
      sessions: selectSessions(ctx, actor),
      events: rows(
        db
          .select({ type, surface, created_at })
          .from(events)
          .where(and(eq(events.user_id, userId), ne(type, 'usage.reported')))
          .orderBy(events.id),
      ),
    }),
  });
}
