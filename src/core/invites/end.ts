import { change } from '../../db/change.ts';
import { db } from '../../db/query.ts';
import type { Actor } from '../access/actor.ts';
import type { Context } from '../context.ts';
import { byIdOrCode } from './codes.ts';
import { type Invite, selectInvite } from './invite.ts';
import { invites } from './invites.sql.ts';
import { isOpen, manages } from './rules.ts';
import { ofInvite } from './status.ts';

export function cancelInvite(ctx: Context, actor: Actor, idOrCode: string): Promise<Invite> {
  const which = byIdOrCode(ctx, idOrCode);
  return change(ctx, {
    require: [manages(ctx, actor, which), isOpen(ctx, which)],
    event: {
      type: 'invite.canceled',
      by: actor,
      userId: ofInvite(which, invites.created_by_id),
      inviteId: ofInvite(which, invites.id),
    },
    write: [
      db
        .update(invites)
        .set({ ended: 'canceled', ended_at: new Date(ctx.now()) })
        .where(which),
    ],
    result: selectInvite(ctx, actor, which),
  });
}
