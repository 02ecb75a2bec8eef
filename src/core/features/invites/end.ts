import { change } from '../../engine/operations/change.ts';
import { operation } from '../../engine/operations/operation.ts';
import { InviteCanceled, InviteRejected } from '../../model/invites/events.ts';
import { mustBeAbleToManage, mustHaveRoleListedIn } from '../../model/invites/permissions.ts';
import { inviteByCode, inviteByIdOrCode } from '../../model/invites/row.ts';
import { aboutInvite, selectInvite } from '../../model/invites/select.ts';
import type { Invite } from '../../model/invites/shapes.ts';
import { runBeforeHooks } from './hooks.ts';

export const cancelInvite = operation('authenticated', async (ctx, caller, idOrCode: string): Promise<Invite> => {
  const invite = inviteByIdOrCode(ctx, idOrCode);
  const require = [
    mustBeAbleToManage(ctx, caller, invite),
    mustHaveRoleListedIn(ctx, caller, 'CAN_CANCEL_INVITE'),
    invite.mustBeOpen(),
  ];
  return change(ctx, caller, {
    require: [require, await runBeforeHooks(ctx, caller, 'Cancel', { invite, require })],
    events: [InviteCanceled(aboutInvite(invite))],
    write: invite.update({ ended: 'canceled', ended_at: new Date(ctx.now()) }),
    result: selectInvite(ctx, caller, invite),
  });
});

/** For the recipient of an email invite. They need no account, because having the code shows that it reached them. */
export const rejectInvite = operation('anyone', async (ctx, caller, code: string): Promise<void> => {
  const invite = inviteByCode(ctx, code);
  const require = [
    invite.mustBeVisibleTo(caller),
    invite.mustBeOpen(),
    invite.mustHaveEmail(),
    mustHaveRoleListedIn(ctx, caller, 'CAN_REJECT_INVITE'),
  ];
  return change(ctx, caller, {
    require: [require, await runBeforeHooks(ctx, caller, 'Reject', { invite, require })],
    events: [InviteRejected(aboutInvite(invite))],
    write: invite.update({ ended: 'rejected', ended_at: new Date(ctx.now()) }),
  });
});
