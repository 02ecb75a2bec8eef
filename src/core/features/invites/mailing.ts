import type { SQL } from 'drizzle-orm';
import { lt } from 'drizzle-orm';
import { asValue } from '../../../db/fields.ts';
import type { Statement } from '../../../db/query.ts';
import { selectValue } from '../../../db/select.ts';
import { allOf } from '../../../db/sql.ts';
import { DAY, HOUR } from '../../../settings/duration.ts';
import type { Caller } from '../../engine/callers/caller.ts';
import { systemCaller } from '../../engine/callers/caller.ts';
import { staffRank } from '../../engine/callers/roles.ts';
import type { Context } from '../../engine/context.ts';
import { mustSendMail } from '../../engine/jobs/mail.ts';
import { change } from '../../engine/operations/change.ts';
import { operation } from '../../engine/operations/operation.ts';
import { rateLimit } from '../../engine/rate-limits/rate-limit.ts';
import type { Rules } from '../../engine/rule.ts';
import { onlyIf } from '../../engine/rule.ts';
import { InviteEmailDropped, InviteResent } from '../../model/invites/events.ts';
import { mustBeAbleToManage } from '../../model/invites/permissions.ts';
import { inviteByCode, inviteByIdOrCode } from '../../model/invites/row.ts';
import { aboutInvite, selectInvite } from '../../model/invites/select.ts';
import type { Invite } from '../../model/invites/shapes.ts';

/** A member below staff can cause ten invitation mails a day. `isMailed` says whether this change causes one. */
export function invitationMailLimit(
  ctx: Context,
  caller: Caller,
  isMailed?: SQL,
): { mustHaveRoom: Rules; count: Statement[] } {
  const mails = rateLimit(ctx, { name: 'invitation mails', of: caller.userId, max: 10, per: DAY });
  const isCounted = allOf(isMailed, lt(caller.rank, staffRank(ctx)));
  return { mustHaveRoom: onlyIf(isCounted, mails.mustHaveRoom), count: mails.count(isCounted) };
}

/** Mails an email invite again, with the same link. */
export const resendInvite = operation('authenticated', (ctx, caller, idOrCode: string): Promise<Invite> => {
  const invite = inviteByIdOrCode(ctx, idOrCode);
  const mails = invitationMailLimit(ctx, caller);
  const resends = rateLimit(ctx, { name: 'resends', of: invite.id, max: 3, per: HOUR });
  return change(ctx, caller, {
    require: [
      mustBeAbleToManage(ctx, caller, invite),
      invite.mustBeUsable(),
      invite.mustHaveEmail(),
      mustSendMail(ctx),
      resends.mustHaveRoom,
      mails.mustHaveRoom,
    ],
    events: [InviteResent(aboutInvite(invite))],
    write: [resends.count(), mails.count],
    result: selectInvite(ctx, caller, invite),
  });
});

/** Whether an invite's waiting email should still be sent. If it has expired, the audit log says so, for staff to renew it. */
export async function inviteEmailIsStillDue(ctx: Context, code: string, jobId: string): Promise<boolean> {
  const invite = inviteByCode(ctx, code);
  const status = await ctx.db.read(selectValue(asValue<string | null>(invite.status)));
  if (status === 'expired')
    await change(ctx, systemCaller(ctx), {
      events: [InviteEmailDropped({ inviteId: invite.id })],
      idempotencyKey: `email dropped ${jobId}`,
    });
  return status === 'pending';
}
