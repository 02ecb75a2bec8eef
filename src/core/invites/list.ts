import { and, eq } from 'drizzle-orm';
import * as z from 'zod';
import { paged, pageInput } from '../../db/paging.ts';
import { db, gather } from '../../db/query.ts';
import { read } from '../../db/read.ts';
import { phrase } from '../../wording/translate.ts';
import type { Actor } from '../access/actor.ts';
import { isMember, isStaff } from '../access/rules.ts';
import { type Allowance, selectAllowance } from '../allowance/allowance.ts';
import type { Context } from '../context.ts';
import { type Invite, inviteFields, toInvite } from './invite.ts';
import { invites } from './invites.sql.ts';
import { INVITE_STATUSES, inviteStatus } from './status.ts';

export const listInvitesInput = pageInput.extend({
  scope: z.enum(['own', 'all'], phrase('Use own or all.')).default('own'),
  status: z.enum(INVITE_STATUSES, phrase('Use pending, used, expired, canceled or rejected.')).optional(),
});

export type InviteList = Allowance & { invites: Invite[]; next_cursor: string | null };

export async function listInvites(
  ctx: Context,
  actor: Actor,
  input: z.output<typeof listInvitesInput>,
): Promise<InviteList> {
  const whose = input.scope === 'own' ? eq(invites.created_by_id, actor.userId) : undefined;
  const { allowance, page } = await read(ctx, {
    require: whose ? isMember(actor) : isStaff(ctx, actor),
    result: gather({
      allowance: selectAllowance(ctx, actor.userId),
      page: paged(input, invites.id, 'newest first', ({ after, order, limit }) =>
        db
          .select(inviteFields(ctx, actor))
          .from(invites)
          .where(and(whose, after, input.status && eq(inviteStatus(ctx), input.status)))
          .orderBy(order)
          .limit(limit),
      ),
    }),
  });
  return { ...allowance, invites: page.items.map((row) => toInvite(ctx, row)), next_cursor: page.next_cursor };
}
