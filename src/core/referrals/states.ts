// pending → holding → confirmed, and from either of the first two → failed.
import { eq, inArray, lte, type SQL, sql } from 'drizzle-orm';
import type { SQLiteUpdateSetSource } from 'drizzle-orm/sqlite-core';
import { change } from '../../db/change.ts';
import type { EventType, FurtherEvent } from '../../db/events.ts';
import { all, db, type Statement } from '../../db/query.ts';
import { type Rules, rule } from '../../db/rule.ts';
import { unlessRefused } from '../../refusal.ts';
import { type Actor, system } from '../access/caller.ts';
import type { Context } from '../context.ts';
import { switchValue } from '../site-settings/values.ts';
import { type FAILURES, referrals, referrers } from './referrals.sql.ts';

const ofReferral = (id: string, expression: SQL): SQL =>
  sql`(select ${expression} from ${referrals} where ${referrals.id} = ${id})`;

/** When the state runs out. The hold is read afresh, so a change of it applies to those who are holding. */
export const deadline = (
  ctx: Context,
  status: 'pending' | 'holding',
  since: SQL = sql`${referrals.holding_since}`,
): SQL =>
  status === 'pending'
    ? sql`(${referrals.joined_at} + ${ctx.settings.REFERRAL_TTL})`
    : sql`(${since} + iif(${referrals.forced}, 0, ${switchValue(ctx, 'referral_hold')}))`;

export const currentDeadline = (ctx: Context): SQL =>
  sql`(case ${referrals.status} when 'pending' then ${deadline(ctx, 'pending')} when 'holding' then ${deadline(ctx, 'holding')} end)`;

export const checkBy = (ctx: Context, latest: SQL): SQL =>
  sql`min(${ctx.now() + ctx.settings.REFERRAL_CHECK_EVERY}, ${latest})`;
export const nextCheck = (ctx: Context, status: 'pending' | 'holding'): SQL =>
  checkBy(ctx, deadline(ctx, status, sql`${ctx.now()}`));

interface Move {
  type: EventType;
  by?: Actor;
  require?: Rules;
  /** Over the referral's row. */
  when: SQL;
  set?: SQLiteUpdateSetSource<typeof referrals>;
  reason?: string;
  also?: FurtherEvent;
  write?: Statement[];
}

/** Moves a referral on, and answers false if it has moved since it was looked at. */
export function move(
  ctx: Context,
  id: string,
  { type, by = system(ctx), require, when, set, reason, also, write }: Move,
): Promise<boolean> {
  const ids = sql`json_object('referral_id', ${id}, 'inviter_id', ${referrals.inviter_id}, 'invitee_id', ${referrals.invitee_id})`;
  const moved = change(ctx, {
    require: [require, rule(ofReferral(id, when), 'ALREADY_DECIDED')],
    event: { type, by, data: sql`json_patch(coalesce(${ofReferral(id, ids)}, '{}'), ${JSON.stringify({ reason })})` },
    also: [also],
    write: [set && db.update(referrals).set(set).where(eq(referrals.id, id)), write],
  });
  return unlessRefused(moved, 'ALREADY_DECIDED');
}

export const startHold = (ctx: Context, id: string, by?: Actor, require?: Rules): Promise<boolean> =>
  move(ctx, id, {
    type: 'referral.holding',
    by,
    require,
    when: eq(referrals.status, 'pending'),
    set: { status: 'holding', holding_since: new Date(ctx.now()), check_at: nextCheck(ctx, 'holding') },
  });

/** `seenAt` is when the role was seen. It counts only if the hold had run out by then. */
export function confirm(ctx: Context, id: string, seenAt: number): Promise<boolean> {
  const inviter = eq(referrers.id, ofReferral(id, sql`${referrals.inviter_id}`));
  const count = sql`${referrers.confirmed} + 1`;
  const ended = new Date(ctx.now());
  return move(ctx, id, {
    type: 'referral.confirmed',
    when: all(eq(referrals.status, 'holding'), sql`${deadline(ctx, 'holding')} <= ${seenAt}`),
    set: { status: 'confirmed', check_at: null, ended_at: ended },
    // The count never falls, so each tier is reached once.
    also: {
      type: 'referral.milestone',
      by: system(ctx),
      data: sql`json_object('inviter_id', ${referrers.id}, 'confirmed', ${count})`,
      for: sql`from ${referrers} where ${inviter} and ${count} in (${ctx.settings.REWARD_TIER1}, ${ctx.settings.REWARD_TIER2})`,
    },
    write: [db.update(referrers).set({ confirmed: count, confirmed_at: ended }).where(inviter)],
  });
}

export function fail(ctx: Context, id: string, failure: (typeof FAILURES)[number], seenAt: number): Promise<boolean> {
  const when = {
    left: inArray(referrals.status, ['pending', 'holding']),
    // Staff may have validated them since they were seen without the role.
    lost_role: all(eq(referrals.status, 'holding'), lte(referrals.holding_since, new Date(seenAt))),
    expired: all(eq(referrals.status, 'pending'), sql`${deadline(ctx, 'pending')} <= ${seenAt}`),
  }[failure];
  const set = { status: 'failed', failure, token_week: null, check_at: null, ended_at: new Date(ctx.now()) } as const;
  return move(ctx, id, { type: 'referral.failed', when, set, reason: failure });
}
