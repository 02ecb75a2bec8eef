// An invite's status, as SQL over the columns of `invites`. It is worked out on every read, so an invite expires,
// or stops when its creator is suspended, without any job having to run.

import type { SQL, SQLWrapper } from 'drizzle-orm';
import { gte, isNull, lte, sql } from 'drizzle-orm';
import type { Statement } from '../../../db/query.ts';
import { db } from '../../../db/query.ts';
import { allOf } from '../../../db/sql.ts';
import { memoize } from '../../../memoize.ts';
import type { Settings } from '../../../settings/schema.ts';
import { adminRank, isRankOfAny, rankOf, roleIsStaff, staffRank } from '../../engine/callers/roles.ts';
import type { Context, WithSettings } from '../../engine/context.ts';
import { hasDelegatedAuthority } from '../users/delegation.ts';
import { invites } from './invites.sql.ts';
import type { InviteStatus } from './shapes.ts';

/** It has not been used up, canceled or rejected, and has not expired. */
export const isOpenAt = (time: SQLWrapper | number): SQL =>
  sql`(${invites.ended} is null and (${invites.expires_at} is null or ${invites.expires_at} > ${time}))`;

/** The options that decide who may create an invite. */
export type PrivilegedOptions = Record<'role' | 'auto_approve' | 'max_uses' | 'quota' | 'groups', SQLWrapper>;

/**
 * The lowest rank that may create such an invite. A staff role or a group takes an admin. Any other role above the lowest,
 * skipping review, several uses or a quota takes staff.
 */
export const minRankToCreate = (
  ctx: WithSettings,
  { role, auto_approve, max_uses, quota, groups }: PrivilegedOptions,
): SQL =>
  sql`(case when ${rankOf(ctx, role)} >= ${staffRank(ctx)} or ${groups} is not null then ${adminRank(ctx)}
    when ${rankOf(ctx, role)} > 0 or ${auto_approve} or ${max_uses} is not 1 or ${quota} is not null then ${staffRank(ctx)} else 0 end)`;

export const minRankForStoredInvite = memoize((settings: Settings) => minRankToCreate({ settings }, invites));

// An invite rests on its grantors: whoever created it, and whoever renewed it last. Each of these selects one, as their
// account or API key, and says whether they acted as staff. The types of event are spelled out to match their indexes.
const creator = sql`select ${invites.created_by_id} user_id, ${invites.key_id} key_id, not (${invites.from_allowance}
  or exists (select 1 from events where type = 'invite.imported' and invite_id = ${invites.id})) as_staff`;
const lastRenewer = sql`select actor_id, iif(actor_id is null, agent_id, null), actor_id is not ${invites.created_by_id}
  from events where id = (select max(id) from events where type = 'invite.renewed' and invite_id = ${invites.id})`;

/** A change of role that has not happened, to see what it would do. */
export type HypotheticalRank = { userId: string; rank: SQL };

/** Whether each of these grantors could create the invite again. An imported one may have no creator. */
function areAuthorized(ctx: WithSettings, grantors: SQL, at: SQLWrapper | number, whatIf?: HypotheticalRank): SQL {
  const allowedRoles = ctx.settings.CAN_CREATE_INVITE;
  const minRank = sql`max(${minRankForStoredInvite(ctx.settings)}, as_staff * ${staffRank(ctx)})`;
  const hasAuthority = hasDelegatedAuthority(ctx, at, {
    user: {
      id: sql`user_id`,
      couldStill(grantor) {
        const rank = whatIf ? sql`iif(user_id = ${whatIf.userId}, ${whatIf.rank}, ${grantor.rank})` : grantor.rank;
        return allOf(grantor.canInvite, gte(rank, minRank), allowedRoles && isRankOfAny(ctx, rank, allowedRoles));
      },
    },
    apiKey: { id: sql`key_id` },
  });
  return sql`not exists (select 1 from (${grantors}) granted where coalesce(user_id, key_id) is not null and not ${hasAuthority})`;
}

export const hasAuthorizedCreator = (ctx: Context): SQL => areAuthorized(ctx, creator, ctx.now());

export const hasAuthorizedGrantors = (ctx: WithSettings, at: SQLWrapper | number, whatIf?: HypotheticalRank): SQL =>
  areAuthorized(ctx, sql`${creator} union all ${lastRenewer}`, at, whatIf);

/** An open invite is pending, or counts as canceled for as long as one of its grantors has no authority. */
export const inviteStatusAt = (ctx: WithSettings, time: SQLWrapper | number): SQL<InviteStatus> =>
  sql`iif(${isOpenAt(time)}, iif(${hasAuthorizedGrantors(ctx, time)}, 'pending', 'canceled'), coalesce(${invites.ended}, 'expired'))`;

export const inviteStatus = (ctx: Context): SQL<InviteStatus> => inviteStatusAt(ctx, ctx.now());

/** It is past its expiry, and `ended` does not say so yet. With no `ended`, `finished_at` is the expiry, and has an index. */
export const isExpiredButUnmarked = (ctx: Context): SQL =>
  allOf(isNull(invites.ended), lte(invites.finished_at, new Date(ctx.now())));

/** Stores that these invites have expired. Their status said so already. */
export const markExpired = (where: SQL): Statement =>
  db
    .update(invites)
    .set({ ended: 'expired', ended_at: sql`${invites.expires_at}` })
    .where(where);

/** Whoever has seen an invite's code can type in its email, so a staff role waits until that email is confirmed. */
export const roleWaitsForConfirmation = (ctx: Context, invite: { email: string | null; role: string }): boolean =>
  ctx.sendsMail && invite.email !== null && roleIsStaff(ctx, invite.role);
