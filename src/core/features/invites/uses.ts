import type { SQL } from 'drizzle-orm';
import { eq, sql } from 'drizzle-orm';
import * as z from 'zod';
import type { Page, PageInput } from '../../../db/paging.ts';
import { selectPage } from '../../../db/paging.ts';
import { operation } from '../../engine/operations/operation.ts';
import { read } from '../../engine/operations/read.ts';
import { inviteUses } from '../../model/invites/invites.sql.ts';
import { mustBeAbleToManage } from '../../model/invites/permissions.ts';
import { inviteByIdOrCode } from '../../model/invites/row.ts';
import { selectInvite } from '../../model/invites/select.ts';
import type { Invite } from '../../model/invites/shapes.ts';
import type { UserRow } from '../../model/users/row.ts';
import { personField } from '../../model/users/select.ts';
import type { Person } from '../../model/users/shapes.ts';
import { personShape } from '../../model/users/shapes.ts';

export const useShape = z.object({ user: personShape, used_at: z.date() }).meta({ id: 'InviteUse' });

export const listUses = operation(
  'authenticated',
  (ctx, caller, idOrCode: string, page: PageInput): Promise<Page<z.output<typeof useShape>>> => {
    const invite = inviteByIdOrCode(ctx, idOrCode);
    const fields = { id: inviteUses.id, user: personField<Person>(inviteUses.user_id), used_at: inviteUses.used_at };
    return read(ctx, caller, {
      require: mustBeAbleToManage(ctx, caller, invite),
      result: selectPage(fields, {
        from: inviteUses,
        where: eq(inviteUses.invite_id, invite.id),
        order: 'oldest first',
        page,
      }),
    });
  },
);

export const getInvite = operation('authenticated', (ctx, caller, idOrCode: string): Promise<Invite> => {
  const invite = inviteByIdOrCode(ctx, idOrCode);
  return read(ctx, caller, {
    require: mustBeAbleToManage(ctx, caller, invite),
    result: selectInvite(ctx, caller, invite),
  });
});

/** The ids of the invites that a user has used, for `in`. */
export const inviteIdsUsedBy = (user: UserRow): SQL =>
  sql`(select invite_id from invite_uses where user_id = ${user.id})`;
