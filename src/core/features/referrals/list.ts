import { and, eq, inArray, ne, sql } from 'drizzle-orm';
import * as z from 'zod';
import { asDate, asValue } from '../../../db/fields.ts';
import type { Page } from '../../../db/paging.ts';
import { pageInput, selectPage } from '../../../db/paging.ts';
import { combine } from '../../../db/query.ts';
import { selectAll, selectOne, selectValue } from '../../../db/select.ts';
import { listOf } from '../../../db/sql.ts';
import { phrase } from '../../../wording/translate.ts';
import type { Context } from '../../engine/context.ts';
import { totalOf } from '../../engine/events/daily-totals.ts';
import * as field from '../../engine/fields.ts';
import { operation } from '../../engine/operations/operation.ts';
import { read } from '../../engine/operations/read.ts';
import { shownInviteeId } from './erased.ts';
import { ReferralConfirmed, ReferralHolding, ReferralJoined } from './events.ts';
import { FAILURES, REFERRAL_STATUSES, referrals } from './referrals.sql.ts';
import { currentDeadline } from './states.ts';
import { tokensLeft } from './tokens.ts';

export const referralShape = z
  .object({
    id: z.string(),
    inviter_id: z.string(),
    inviter_name: z.string(),
    invitee_id: z.string(),
    invitee_name: z.string(),
    status: z.enum(REFERRAL_STATUSES),
    failure: z.enum(FAILURES).nullable(),
    joined_at: z.date(),
    deadline: z.date().nullable(),
    ended_at: z.date().nullable(),
  })
  .meta({ id: 'Referral', description: 'The Discord id and name of someone whose account was deleted are empty.' });
export type Referral = z.output<typeof referralShape>;

export const listReferralsInput = pageInput.extend({
  status: z.enum(REFERRAL_STATUSES, phrase('Use pending, holding, confirmed or failed.')).optional(),
  inviter_id: field.requiredText().optional(),
  invitee_id: field.requiredText().optional(),
});
export type ListReferralsInput = z.output<typeof listReferralsInput>;

/** Over the columns of `referrals`. */
export const inviterName = sql<string>`coalesce((select name from referrers where id = ${referrals.inviter_id}), '')`;

export const referralFields = (ctx: Context) => ({
  id: referrals.id,
  inviter_id: referrals.inviter_id,
  inviter_name: inviterName,
  invitee_id: shownInviteeId,
  invitee_name: referrals.invitee_name,
  status: asValue<Referral['status']>(referrals.status),
  failure: referrals.failure,
  joined_at: referrals.joined_at,
  deadline: asDate(currentDeadline(ctx)),
  ended_at: referrals.ended_at,
});

export const listReferrals = operation(
  'staff',
  (ctx, caller, { status, inviter_id, invitee_id, ...page }: ListReferralsInput): Promise<Page<Referral>> => {
    // "+" keeps SQLite from walking the index on status when another condition is narrower.
    const statusColumn = status && !inviter_id && !invitee_id ? sql`${referrals.status}` : sql`+${referrals.status}`;
    const where = and(
      status ? eq(statusColumn, status) : ne(statusColumn, 'reserved'),
      inviter_id ? eq(referrals.inviter_id, inviter_id) : undefined,
      invitee_id ? eq(referrals.invitee_id, invitee_id) : undefined,
    );
    return read(ctx, caller, {
      result: selectPage(referralFields(ctx), { from: referrals, where, order: 'newest first', page }),
    });
  },
);

/** How many of one inviter's referrals have each status, and how many tokens they have left. */
export const getReferralStats = operation('authenticated', (ctx, caller, inviterId: string) =>
  read(ctx, caller, {
    result: combine({
      counts: selectAll(
        { status: referrals.status, count: sql<number>`count(*)` },
        { from: referrals, where: eq(referrals.inviter_id, inviterId), groupBy: sql`+${referrals.status}` },
      ),
      tokens: selectValue(tokensLeft(ctx, inviterId)),
    }),
  }),
);

export const getReferralFunnel = operation('staff', (ctx, caller) =>
  read(ctx, caller, {
    result: selectOne({
      joined: totalOf(ReferralJoined),
      validated: totalOf(ReferralHolding),
      confirmed: totalOf(ReferralConfirmed),
    }),
  }),
);

/** The invitees' Discord names, by the ids of their referrals. */
export async function findInviteeNames(ctx: Context, ids: string[]): Promise<Map<string, string>> {
  const found = await ctx.db.read(
    selectAll(
      { id: referrals.id, name: referrals.invitee_name },
      { from: referrals, where: inArray(referrals.id, listOf(ids)) },
    ),
  );
  return new Map(found.map(({ id, name }) => [id, name]));
}
