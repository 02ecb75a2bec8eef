import { inArray, type SQL, sql } from 'drizzle-orm';
import { change } from '../../db/change.ts';
import { db, type Statement } from '../../db/query.ts';
import type { Actor } from '../access/caller.ts';
import { isAdmin } from '../access/rules.ts';
import type { Context } from '../context.ts';
import { byIdOrCode } from './codes.ts';
import { aboutInvite } from './invite.ts';
import { invites, inviteUses } from './invites.sql.ts';
import { isKnown } from './rules.ts';

/** Deletes invites. Their makers keep a count of them, and each account names its inviter, so the allowance and the tree stay right. */
export const removeInvites = (which: SQL): Statement[] => [
  db.run(
    sql`update users set deleted_used_invites = deleted_used_invites + gone.used, deleted_unused_invites = deleted_unused_invites + gone.unused
      from (select created_by_id, sum(uses > 0) as used, sum(uses = 0) as unused from ${invites} where ${which} and +from_allowance group by +created_by_id) gone
      where users.id = gone.created_by_id`,
  ),
  db.delete(inviteUses).where(inArray(inviteUses.invite_id, db.select({ id: invites.id }).from(invites).where(which))),
  db.delete(invites).where(which),
];

export function deleteInvite(ctx: Context, actor: Actor, idOrCode: string): Promise<void> {
  const which = byIdOrCode(ctx, idOrCode);
  return change(ctx, {
    require: [isAdmin(ctx, actor), isKnown(ctx, which)],
    event: aboutInvite('invite.deleted', actor, which),
    afterJobs: removeInvites(which),
  });
}
