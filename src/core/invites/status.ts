// An invite's status, as SQL over the columns of `invites`. It is worked out on every read, so an invite expires,
// or stops when its creator is suspended, without any job having to run.

import type { SQL, SQLWrapper } from 'drizzle-orm';
import { gte, isNull, lte, sql } from 'drizzle-orm';
import type { Statement } from '../../db/query.ts';
import { db } from '../../db/query.ts';
import { allOf, precompile } from '../../db/sql.ts';
import { memoize } from '../../memoize.ts';
import type { Settings } from '../../settings/schema.ts';
import { hasDelegatedAuthority } from '../access/delegation.ts';
import { adminRank, isRankOfAny, rankOf, staffRank } from '../access/roles.ts';
import type { Context, WithSettings } from '../context.ts';
import { invites } from './invites.sql.ts';
import type { InviteStatus } from './shapes.ts';

/** It has not been used up, canceled or rejected, and has not expired. */
export const isOpenAt = (time: SQLWrapper | number): SQL =>
  sql`(${invites.ended} is null and (${invites.expires_at} is null or ${invites.expires_at} > ${time}))`;

/** The options that decide who may create an invite. */
export type PrivilegedOptions = Record<'role' | 'auto_approve' | 'max_uses' | 'quota', SQLWrapper>;

/**
 * The lowest rank that may create such an invite. A staff role takes an admin. Any other role above the lowest,
 * skipping review, several uses or a quota takes staff.
 */
export const minRankToCreate = (ctx: WithSettings, { role, auto_approve, max_uses, quota }: PrivilegedOptions): SQL =>
  sql`(case when ${rankOf(ctx, role)} >= ${staffRank(ctx)} then ${adminRank(ctx)}
    when ${rankOf(ctx, role)} > 0 or ${auto_approve} or ${max_uses} is not 1 or ${quota} is not null then ${staffRank(ctx)} else 0 end)`;

export const minRankForStoredInvite = memoize((settings: Settings) =>
  precompile(minRankToCreate({ settings }, invites)),
);

/** An invite works only while its creator could create it again. An imported one may have no creator. */
export const hasAuthorizedCreator = memoize((settings: Settings): SQL => {
  const ctx = { settings };
  const allowedRoles = settings.CAN_CREATE_INVITE;
  const hasNoCreator = sql`${invites.created_by_id} is null and ${invites.key_id} is null`;
  const hasAuthority = hasDelegatedAuthority(ctx, {
    user: {
      id: invites.created_by_id,
      couldStill: ({ rank, canInvite }) =>
        allOf(
          canInvite,
          gte(rank, minRankForStoredInvite(settings)),
          allowedRoles && isRankOfAny(ctx, rank, allowedRoles),
        ),
    },
    apiKey: { id: invites.key_id },
  });
  return precompile(sql`(${hasNoCreator} or ${hasAuthority})`);
});

/** An open invite is pending, or counts as canceled for as long as its creator has no authority. */
export const inviteStatusAt = ({ settings }: WithSettings, time: SQLWrapper | number): SQL<InviteStatus> =>
  sql`iif(${isOpenAt(time)}, iif(${hasAuthorizedCreator(settings)}, 'pending', 'canceled'), coalesce(${invites.ended}, 'expired'))`;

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
