import { sql } from 'drizzle-orm';
import * as z from 'zod';
import { phrase } from '../../../wording/translate.ts';
import * as field from '../../engine/fields.ts';
import { change } from '../../engine/operations/change.ts';
import { operation } from '../../engine/operations/operation.ts';
import { read } from '../../engine/operations/read.ts';
import type { UserId } from '../../model/users/row.ts';
import { userById } from '../../model/users/row.ts';
import { users } from '../../model/users/users.sql.ts';
import type { Allowance } from './allowance.ts';
import { selectAllowance } from './allowance.ts';
import { InvitesGranted } from './events.ts';

const AMOUNT = phrase('Use a whole number from -1000 to 1000, other than 0.');

export const grantInput = z.object({
  amount: z.int(AMOUNT).min(-1000, AMOUNT).max(1000, AMOUNT).refine(Boolean, AMOUNT),
  reason: field.note,
});

/** Gives invites beyond the schedule, or takes some away. Taking more than is left takes from those still to come. */
export const grantInvites = operation(
  'admin',
  (ctx, caller, id: UserId, { amount, reason }: z.output<typeof grantInput>): Promise<Allowance> => {
    const user = userById(ctx, id);
    return change(ctx, caller, {
      require: [user.mustExist(), user.mustBeManageableBy(caller)],
      events: [InvitesGranted({ userId: id, reason, data: { amount } })],
      write: user.update({ extra_invites: sql`${users.extra_invites} + ${amount}` }),
      result: selectAllowance(ctx, id),
    });
  },
);

export const getAllowance = operation(
  'staff',
  (ctx, caller, id: UserId): Promise<Allowance> => read(ctx, caller, { result: selectAllowance(ctx, id) }),
);
