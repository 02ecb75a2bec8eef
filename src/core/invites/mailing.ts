import { type SQL, sql } from 'drizzle-orm';
import { change } from '../../db/change.ts';
import type { Statement } from '../../db/query.ts';
import { onlyIf, type Rules } from '../../db/rule.ts';
import { DAY, HOUR } from '../../settings/duration.ts';
import type { Actor } from '../access/caller.ts';
import { staffRank } from '../access/roles.ts';
import { canMail } from '../accounts/confirm.ts';
import type { Context } from '../context.ts';
import { limit } from '../rate-limits/rate-limit.ts';
import { byIdOrCode } from './codes.ts';
import { aboutInvite, type Invite, selectInvite } from './invite.ts';
import { invites } from './invites.sql.ts';
import { isBound, isLive, manages } from './rules.ts';
import { ofInvite } from './status.ts';

/** One more invitation mail, where `isSent`. Below staff, a member can cause ten a day. */
export function invitationMail(
  ctx: Context,
  actor: Actor,
  isSent: SQL = sql`true`,
): { isAllowed: Rules; count: Statement[] } {
  const mails = limit(ctx, 'invitation mails', actor.userId, 10, DAY);
  const counts = sql`${isSent} and ${actor.rank} < ${staffRank(ctx)}`;
  return { isAllowed: onlyIf(counts, mails.hasRoom), count: mails.count(counts) };
}

/** Mails a bound invite again, with the same link. */
export function resendInvite(ctx: Context, actor: Actor, idOrCode: string): Promise<Invite> {
  const which = byIdOrCode(ctx, idOrCode);
  const mail = invitationMail(ctx, actor);
  const resends = limit(ctx, 'resends', ofInvite(which, invites.id), 3, HOUR);
  return change(ctx, {
    require: [
      manages(ctx, actor, which),
      isLive(ctx, which),
      isBound(which),
      canMail(ctx),
      resends.hasRoom,
      mail.isAllowed,
    ],
    event: aboutInvite('invite.resent', actor, which),
    write: [resends.count(), mail.count],
    result: selectInvite(ctx, actor, which),
  });
}
