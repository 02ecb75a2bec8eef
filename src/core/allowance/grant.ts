import { eq, sql } from 'drizzle-orm';
import * as z from 'zod';
import { change } from '../../db/change.ts';
import { db } from '../../db/query.ts';
import { read } from '../../db/read.ts';
import { phrase } from '../../wording/translate.ts';
import type { Actor } from '../access/caller.ts';
import { isAdmin, isStaff } from '../access/rules.ts';
import { users } from '../accounts/accounts.sql.ts';
import { exists, outranks } from '../accounts/rules.ts';
import type { UserId } from '../accounts/user.ts';
import type { Context } from '../context.ts';
import * as field from '../fields.ts';
import { type Allowance, selectAllowance } from './allowance.ts';

const AMOUNT = phrase('Use a whole number from -1000 to 1000, other than 0.');

export const grantInput = z.object({
  amount: z.int(AMOUNT).min(-1000, AMOUNT).max(1000, AMOUNT).refine(Boolean, AMOUNT),
  reason: field.remark,
});

/** Gives invites beyond the schedule, or takes them. Taking more than is left takes from those still to come. */
export const grantInvites = (
  ctx: Context,
  actor: Actor,
  id: UserId,
  { amount, reason }: z.output<typeof grantInput>,
): Promise<Allowance> =>
  change(ctx, {
    require: [isAdmin(ctx, actor), exists(id), outranks(ctx, actor, id)],
    event: { type: 'invite.granted', by: actor, userId: id, reason, data: { amount } },
    write: [
      db
        .update(users)
        .set({ extra_invites: sql`${users.extra_invites} + ${amount}` })
        .where(eq(users.id, id)),
    ],
    result: selectAllowance(ctx, id),
  });

export const getAllowance = (ctx: Context, actor: Actor, id: UserId): Promise<Allowance> =>
  read(ctx, { require: isStaff(ctx, actor), result: selectAllowance(ctx, id) });
