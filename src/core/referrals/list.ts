import { and, count, eq, ne, sql } from 'drizzle-orm';
import * as z from 'zod';
import { type Page, paged, pageInput } from '../../db/paging.ts';
import { asTime, asValue, db, gather, rows, values } from '../../db/query.ts';
import { read } from '../../db/read.ts';
import { phrase } from '../../wording/translate.ts';
import type { Actor } from '../access/caller.ts';
import { isSignedIn, isStaff } from '../access/rules.ts';
import type { Context } from '../context.ts';
import * as field from '../fields.ts';
import { totalOf } from '../moderation/stats.ts';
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
  .meta({ id: 'Referral' });
export type Referral = z.output<typeof referralShape>;

export const listReferralsInput = pageInput.extend({
  status: z.enum(REFERRAL_STATUSES, phrase('Use pending, holding, confirmed or failed.')).optional(),
  inviter_id: field.filled().optional(),
  invitee_id: field.filled().optional(),
});

export function listReferrals(
  ctx: Context,
  actor: Actor,
  input: z.output<typeof listReferralsInput>,
): Promise<Page<Referral>> {
  const { id, inviter_id, invitee_id, invitee_name, failure, joined_at, ended_at } = referrals;
  const fields = {
    ...{ id, inviter_id, invitee_id, invitee_name, failure, joined_at, ended_at },
    inviter_name: asValue<string>(sql`(select name from referrers where id = ${inviter_id})`),
    status: asValue<Referral['status']>(referrals.status),
    deadline: asTime(currentDeadline(ctx)),
  };
  const status =
    input.status && !input.inviter_id && !input.invitee_id ? sql`${referrals.status}` : sql`+${referrals.status}`;
  const matches = and(
    input.status ? eq(status, input.status) : ne(status, 'reserved'),
    input.inviter_id ? eq(inviter_id, input.inviter_id) : undefined,
    input.invitee_id ? eq(invitee_id, input.invitee_id) : undefined,
  );
  return read(ctx, {
    require: isStaff(ctx, actor),
    result: paged(input, id, 'newest first', ({ after, order, limit }) =>
      db.select(fields).from(referrals).where(and(matches, after)).orderBy(order).limit(limit),
    ),
  });
}

/** Someone's own referrals by state, and their tokens. */
export const referralStats = (ctx: Context, actor: Actor, referrerId: string) =>
  read(ctx, {
    require: isSignedIn(actor),
    result: gather({
      counts: rows(
        db
          .select({ status: referrals.status, n: count() })
          .from(referrals)
          .where(eq(referrals.inviter_id, referrerId))
          .groupBy(sql`+${referrals.status}`),
      ),
      tokens: values({ left: tokensLeft(ctx, referrerId) }).map(({ left }) => left),
    }),
  });

export const referralFunnel = (ctx: Context, actor: Actor) =>
  read(ctx, {
    require: isStaff(ctx, actor),
    result: values({
      joined: totalOf('referral.joined'),
      validated: totalOf('referral.holding'),
      confirmed: totalOf('referral.confirmed'),
    }),
  });
