import type { SQL } from 'drizzle-orm';
import { sql } from 'drizzle-orm';
import type { Statement } from '../../../db/query.ts';
import { db } from '../../../db/query.ts';
import { change } from '../../engine/operations/change.ts';
import { operation } from '../../engine/operations/operation.ts';
import { InviteDeleted } from '../../model/invites/events.ts';
import { invites, inviteUses } from '../../model/invites/invites.sql.ts';
import { mustBeAbleToManage } from '../../model/invites/permissions.ts';
import { inviteByIdOrCode } from '../../model/invites/row.ts';
import { aboutInvite } from '../../model/invites/select.ts';

/**
 * Deletes invites. Their creators keep a count of them, so no allowance comes back. The invite tree stays whole too,
 * as each account names its own inviter.
 */
export const deleteInvitesWhere = (where: SQL): Statement[] => [
  sql`update users set deleted_used_invites = deleted_used_invites + gone.used, deleted_unused_invites = deleted_unused_invites + gone.unused
    from (select created_by_id, sum(uses > 0) as used, sum(uses = 0) as unused from ${invites} where ${where} and +from_allowance group by +created_by_id) gone
    where users.id = gone.created_by_id`,
  db.delete(inviteUses).where(sql`${inviteUses.invite_id} in (select id from invites where ${where})`),
  db.delete(invites).where(where),
];

export const deleteInvite = operation('admin', (ctx, caller, idOrCode: string): Promise<void> => {
  const invite = inviteByIdOrCode(ctx, idOrCode);
  return change(ctx, caller, {
    require: mustBeAbleToManage(ctx, caller, invite),
    events: [InviteDeleted(aboutInvite(invite))],
    afterJobs: deleteInvitesWhere(invite.where),
  });
});
