import { and, eq, inArray, isNotNull, lte, min, sql } from 'drizzle-orm';
import { change } from '../../db/change.ts';
import { asValue, db, first, gather, listOf, rows, type Statement, values, writes } from '../../db/query.ts';
import { read } from '../../db/read.ts';
import { MINUTE } from '../../settings/duration.ts';
import type { Actor } from '../access/caller.ts';
import { isStaff } from '../access/rules.ts';
import type { Context } from '../context.ts';
import { referrals } from './referrals.sql.ts';
import { checkBy, confirm, currentDeadline, deadline, fail, startHold } from './states.ts';

/** Our clock and Discord's differ, and a join takes a moment. */
const SAME_JOIN = 5 * MINUTE;

export const dueReferrals = (ctx: Context, most: number) =>
  read(ctx, {
    result: rows(
      db
        .select({
          id: referrals.id,
          invitee_id: referrals.invitee_id,
          status: referrals.status,
          joined_at: referrals.joined_at,
          deadline: asValue<number>(currentDeadline(ctx)),
        })
        .from(referrals)
        .where(lte(referrals.check_at, new Date(ctx.now())))
        .orderBy(referrals.check_at)
        .limit(most),
    ),
  });
export type Due = Awaited<ReturnType<typeof dueReferrals>>[number];

/** What was seen of an invitee in the server. Nothing means that they are not in it. */
export type Sighting = { hasRole: boolean; joinedAt: number } | undefined;

/** Makes the move that a sighting calls for, if there is one. Each move checks its own condition again as it writes. */
export function actOn(ctx: Context, referral: Due, sighting: Sighting, seenAt: number): Promise<boolean> | undefined {
  const { id, status } = referral;
  const isOver = referral.deadline <= seenAt;
  if (!sighting || sighting.joinedAt > referral.joined_at.getTime() + SAME_JOIN) return fail(ctx, id, 'left', seenAt);
  if (status === 'pending')
    return sighting.hasRole ? startHold(ctx, id) : isOver ? fail(ctx, id, 'expired', seenAt) : undefined;
  return !sighting.hasRole ? fail(ctx, id, 'lost_role', seenAt) : isOver ? confirm(ctx, id, seenAt) : undefined;
}

/** Sets when these are looked at again, and gives the time at which any referral is next due. */
export async function reschedule(ctx: Context, unchanged: string[], unknown: string[]): Promise<Date | undefined> {
  const isOpen = isNotNull(referrals.check_at);
  const among = (ids: string[]) => and(inArray(referrals.id, listOf(ids)), sql`+${referrals.check_at} is not null`);
  const { next } = await ctx.db.run(
    gather({
      set: writes(
        db
          .update(referrals)
          .set({ check_at: checkBy(ctx, currentDeadline(ctx)) })
          .where(among(unchanged)),
        db
          .update(referrals)
          .set({ check_at: checkBy(ctx, sql`${ctx.now() + MINUTE}`) })
          .where(among(unknown)),
      ),
      next: first(
        db
          .select({ at: min(referrals.check_at) })
          .from(referrals)
          .where(isOpen),
      ),
    }),
  );
  return next?.at ?? undefined;
}

/** After a change of the hold, brings forward those whose deadline is now sooner. */
export const retimeHolds = (ctx: Context): Statement =>
  db
    .update(referrals)
    .set({ check_at: sql`min(${referrals.check_at}, ${deadline(ctx, 'holding')})` })
    .where(eq(referrals.status, 'holding'));

/** Has referrals checked now, and gives how many. `forced` also ends every hold. */
export function requestCheck(ctx: Context, actor: Actor, which: 'open' | 'forced' | 'finished holds'): Promise<number> {
  const holding = eq(referrals.status, 'holding');
  const chosen =
    which === 'finished holds'
      ? and(holding, sql`${deadline(ctx, 'holding')} <= ${ctx.now()}`)
      : isNotNull(referrals.check_at);
  return change(ctx, {
    require: isStaff(ctx, actor),
    event: { type: 'referral.check_requested', by: actor, data: { which } },
    write: [
      which === 'forced' && db.update(referrals).set({ forced: true }).where(holding),
      db
        .update(referrals)
        .set({ check_at: new Date(ctx.now()) })
        .where(chosen),
    ],
    result: values({ n: asValue<number>(sql`(select count(*) from ${referrals} where ${chosen})`) }).map(({ n }) => n),
  });
}
