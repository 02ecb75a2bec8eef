import { and, eq, inArray, isNotNull, ne, or, sql } from 'drizzle-orm';
import { events } from '../../db/change.sql.ts';
import { db, type Statement } from '../../db/query.ts';
import type { Context } from '../context.ts';
import { serverInvites } from '../discord-accounts/discord-accounts.sql.ts';
import { invites, inviteUses } from '../invites/invites.sql.ts';
import { jobs } from '../jobs/jobs.sql.ts';
import { suspensions } from '../moderation/suspensions.sql.ts';
import { sessions } from '../sessions/sessions.sql.ts';
import { waitlist } from '../waitlist/waitlist.sql.ts';
import { users } from './accounts.sql.ts';
import { ofUser, type UserId } from './user.ts';

/** Drops messages to them that have not gone out. It runs before the jobs that say goodbye are added. */
export const dropPersonalJobs = (ctx: Context, id: UserId): Statement =>
  db
    .update(jobs)
    .set({ status: 'done', payload: null, error: null, finished_at: new Date(ctx.now()) })
    .where(
      and(
        inArray(jobs.event_id, db.select({ id: events.id }).from(events).where(eq(events.user_id, id))),
        inArray(jobs.subscriber, ctx.personalSubscribers),
        sql`+${ne(jobs.status, 'done')}`,
      ),
    );

/** Wipes someone's personal data from every table, and leaves an anonymous node in the tree. */
export function erase(ctx: Context, id: UserId): Statement[] {
  // Anyone can register under an address. Only a confirmed one makes other people's invites to it theirs.
  const email = ofUser(id, sql`iif(${users.email_verified}, ${users.email}, null)`);
  const usedByThem = db.select({ id: inviteUses.invite_id }).from(inviteUses).where(eq(inviteUses.user_id, id));

  return [
    db
      .update(events)
      .set({ reason: null })
      .where(and(eq(events.user_id, id), isNotNull(events.reason))),
    // An invite that was meant for them alone describes them. Without its address it would be anyone's, so it ends.
    db
      .update(invites)
      .set({
        email: null,
        note: null,
        metadata: null,
        ended: sql`coalesce(${invites.ended}, iif(${invites.uses} = 0, 'canceled', null))`,
        ended_at: sql`coalesce(${invites.ended_at}, ${ctx.now()})`,
      })
      .where(or(eq(invites.email, email), and(inArray(invites.id, usedByThem), eq(invites.max_uses, 1)))),
    db
      .update(invites)
      .set({
        email: null,
        note: null,
        ended: sql`coalesce(${invites.ended}, 'canceled')`,
        ended_at: sql`coalesce(${invites.ended_at}, ${ctx.now()})`,
      })
      .where(eq(invites.created_by_id, id)),
    db.delete(waitlist).where(or(eq(waitlist.email, email), inArray(waitlist.invite_id, usedByThem))),
    db.delete(sessions).where(eq(sessions.user_id, id)),
    db.delete(suspensions).where(eq(suspensions.user_id, id)),
    db.delete(serverInvites).where(eq(serverInvites.user_id, id)),
    // Last, as `id` may find the account by what this wipes.
    db
      .update(users)
      .set({
        name: null,
        email: null,
        email_verified: false,
        password_hash: null,
        external_id: null,
        email_nonce: null,
        reset_nonce: null,
        welcome_to: null,
        discord_id: null,
        discord_name: null,
        discord_key: sql`iif(${users.approved_at} is null, ${users.discord_key}, null)`,
        link_nonce: null,
        link_code_hash: null,
        erased_at: new Date(ctx.now()),
      })
      .where(eq(users.id, id)),
  ];
}
