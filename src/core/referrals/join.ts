import { and, eq, sql } from 'drizzle-orm';
import { change } from '../../db/change.ts';
import { db, first, nothing } from '../../db/query.ts';
import { read } from '../../db/read.ts';
import { type Rule, rule } from '../../db/rule.ts';
import { Refusal } from '../../refusal.ts';
import { HOUR } from '../../settings/duration.ts';
import { span, utcMinute } from '../../wording/time.ts';
import { phrase } from '../../wording/translate.ts';
import type { Context } from '../context.ts';
import { isSuspendedInDiscord } from '../discord-accounts/caller.ts';
import { discordKey } from '../discord-accounts/code.ts';
import type { OutsideAccount } from '../discord-accounts/link.ts';
import { limit } from '../rate-limits/rate-limit.ts';
import { nextWeekAt, thisWeek } from './calendar.ts';
import { ownerIsInGoodStanding } from './link.ts';
import { referrals } from './referrals.sql.ts';
import { move, nextCheck } from './states.ts';
import { tokensLeft } from './tokens.ts';

const noTokens = (ctx: Context): Refusal =>
  new Refusal('NO_INVITES_LEFT', {
    message: phrase('This link has reached its weekly limit. Try again on {date}.'),
    values: { date: utcMinute(nextWeekAt(ctx)) },
  });

const barredUnless = (holds: Rule['holds'], message: string, values?: Record<string, string>): Rule =>
  rule(holds, 'FORBIDDEN', { message, values });

/**
 * Takes one of the inviter's tokens for someone who is about to be let in, and gives the referral's id.
 * `consent` names their trip through Discord's consent page, which is good for one referral.
 */
export function reserve(
  ctx: Context,
  inviterId: string,
  invitee: OutsideAccount & { createdAt: number },
  consent: string,
): Promise<string> {
  const id = ctx.newId();
  const { MIN_ACCOUNT_AGE } = ctx.settings;
  const earlier = sql`(select status from referrals where invitee_id = ${invitee.id})`;
  const uses = limit(ctx, 'consents', consent, 1, HOUR);
  return change(ctx, {
    require: [
      barredUnless(uses.hasRoom.holds, phrase('This Discord login was already used. Open your link again.')),
      ownerIsInGoodStanding(inviterId),
      barredUnless(
        ctx.now() - invitee.createdAt >= MIN_ACCOUNT_AGE,
        phrase('Your Discord account is too new. It must be at least {age} old.'),
        { age: span(ctx.t, MIN_ACCOUNT_AGE) },
      ),
      barredUnless(
        sql`not exists (select 1 from users where discord_key = ${discordKey(ctx, invitee.id)} and +status = 'deleted')`,
        phrase("Your application to {site} was denied, so you can't join with a referral link."),
      ),
      rule(sql`not ${isSuspendedInDiscord(invitee.id)}`, 'ACCOUNT_SUSPENDED'),
      barredUnless(
        sql`${earlier} is not 'reserved'`,
        phrase('Your previous attempt is still being processed. Check Discord, or try again in a few minutes.'),
      ),
      barredUnless(
        sql`${earlier} is null`,
        phrase('You can only be referred once. Ask staff for help rejoining the server.'),
      ),
      { holds: sql`${tokensLeft(ctx, inviterId)} > 0`, otherwise: () => noTokens(ctx) },
    ],
    event: {
      type: 'referral.reserved',
      by: { userId: null, surface: 'page' },
      data: { referral_id: id, inviter_id: inviterId, invitee_id: invitee.id },
    },
    write: [
      uses.count(),
      db.insert(referrals).values({
        id,
        inviter_id: inviterId,
        invitee_id: invitee.id,
        invitee_name: invitee.name,
        status: 'reserved',
        token_week: thisWeek(ctx),
        joined_at: new Date(ctx.now()),
      }),
    ],
    result: nothing.map(() => id),
  });
}

const isReserved = eq(referrals.status, 'reserved');

export const findReservation = (ctx: Context, id: string) =>
  read(ctx, {
    result: first(
      db
        .select()
        .from(referrals)
        .where(and(eq(referrals.id, id), isReserved)),
    ),
  });

/** Discord let them in, and the token is spent. */
export const complete = (ctx: Context, id: string): Promise<boolean> =>
  move(ctx, id, {
    type: 'referral.joined',
    when: isReserved,
    set: { status: 'pending', check_at: nextCheck(ctx, 'pending') },
  });

/** It did not, and nothing is left of the try. */
export const release = (ctx: Context, id: string): Promise<boolean> =>
  move(ctx, id, {
    type: 'referral.released',
    when: isReserved,
    write: [db.delete(referrals).where(eq(referrals.id, id))],
  });
