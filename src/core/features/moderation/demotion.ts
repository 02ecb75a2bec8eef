import { sql } from 'drizzle-orm';
import { combine } from '../../../db/query.ts';
import { selectValue } from '../../../db/select.ts';
import { cappedCount, int, MAX_COUNT } from '../../../db/sql.ts';
import { roleRank } from '../../engine/callers/roles.ts';
import { operation } from '../../engine/operations/operation.ts';
import { read } from '../../engine/operations/read.ts';
import { invites } from '../../model/invites/invites.sql.ts';
import { hasAuthorizedGrantors, inviteStatus } from '../../model/invites/status.ts';

export interface StoppedInvites {
  role: string;
  count: number;
}

/** For each role that would stop some, how many working invites that the user created or renewed would stop. */
export const countInvitesStoppedByRole = operation(
  'staff',
  (ctx, caller, userId: string): Promise<StoppedInvites[]> => {
    const limit = sql`limit ${int(MAX_COUNT)}`;
    // These conditions are spelled out to match their indexes.
    const theirInviteIds = sql`(select id from (select id from invites where created_by_id = ${userId} and ended is null and not from_allowance ${limit})
    union select id from (select id from invites where created_by_id = ${userId} and from_allowance = 1 and +ended is null ${limit})
    union select invite_id from (select invite_id from events where type = 'invite.renewed' and actor_id = ${userId} ${limit}))`;
    const countFor = (role: string) =>
      selectValue(
        cappedCount(sql`invites where ${invites.id} in ${theirInviteIds} and ${inviteStatus(ctx)} = 'pending'
        and not ${hasAuthorizedGrantors(ctx, ctx.now(), { userId, rank: int(roleRank(ctx, role)) })}`),
      );
    const roles = ctx.settings.ROLES.filter((role) => role !== 'admin');
    return read(ctx, caller, {
      result: combine(Object.fromEntries(roles.map((role) => [role, countFor(role)]))).map((counts) =>
        Object.entries(counts).flatMap(([role, count]) => (count ? { role, count } : [])),
      ),
    });
  },
);
