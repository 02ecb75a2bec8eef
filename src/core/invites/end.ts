import type { SQL } from 'drizzle-orm';
import { change } from '../../db/change.ts';
import { db } from '../../db/query.ts';
import type { Actor } from '../access/caller.ts';
import type { Context } from '../context.ts';
import { byCode, byIdOrCode } from './codes.ts';
import { consult } from './hooks.ts';
import { aboutInvite, type Invite, selectInvite } from './invite.ts';
import { invites } from './invites.sql.ts';
import { isBound, isKnownTo, isOpen, manages, roleMay } from './rules.ts';

const end = (ctx: Context, which: SQL, ended: 'canceled' | 'rejected') =>
  db
    .update(invites)
    .set({ ended, ended_at: new Date(ctx.now()) })
    .where(which);

export async function cancelInvite(ctx: Context, actor: Actor, idOrCode: string): Promise<Invite> {
  const which = byIdOrCode(ctx, idOrCode);
  const require = [manages(ctx, actor, which), roleMay(ctx, actor, 'CANCEL'), isOpen(ctx, which)];
  return change(ctx, {
    require: [require, await consult(ctx, 'Cancel', { actor, require, invite: which })],
    event: aboutInvite('invite.canceled', actor, which),
    write: [end(ctx, which, 'canceled')],
    result: selectInvite(ctx, actor, which),
  });
}

/** For the recipient of a bound invite, who needs no account: having its code shows that it reached them. */
export async function rejectInvite(ctx: Context, actor: Actor, code: string): Promise<void> {
  const which = byCode(ctx, code);
  const require = [isKnownTo(ctx, actor, which), isOpen(ctx, which), isBound(which), roleMay(ctx, actor, 'REJECT')];
  return change(ctx, {
    require: [require, await consult(ctx, 'Reject', { actor, require, invite: which })],
    event: aboutInvite('invite.rejected', actor, which),
    write: [end(ctx, which, 'rejected')],
  });
}
