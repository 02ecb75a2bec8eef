import { type SQL, type SQLWrapper, sql } from 'drizzle-orm';
import { precompile } from '../../db/precompile.ts';
import { memoize } from '../../memoize.ts';
import type { Settings } from '../../settings/schema.ts';
import { adminRank, isRankOf, rankOf, staffRank } from '../access/roles.ts';
import { keyIsLive } from '../api-keys/caller.ts';
import type { Configured, Context } from '../context.ts';
import { invites } from './invites.sql.ts';

export const INVITE_STATUSES = ['pending', 'used', 'expired', 'canceled', 'rejected'] as const;
export type InviteStatus = (typeof INVITE_STATUSES)[number];

export type Powers = Record<'role' | 'auto_approve' | 'max_uses' | 'quota', SQLWrapper>;

/** The lowest rank that may issue an invite with these powers. */
export const rankToIssue = (ctx: Configured, powers: Powers = invites): SQL =>
  powers === invites ? rankToIssueTheRow(ctx.settings) : rankFor(ctx, powers);

const rankToIssueTheRow = memoize((settings: Settings) => precompile(rankFor({ settings }, invites)));

const rankFor = (ctx: Configured, { role, auto_approve, max_uses, quota }: Powers): SQL =>
  sql`(case when ${rankOf(ctx, role)} >= ${staffRank(ctx)} then ${adminRank(ctx)}
    when ${rankOf(ctx, role)} > 0 or ${auto_approve} or ${max_uses} is not 1 or ${quota} is not null then ${staffRank(ctx)} else 0 end)`;

/** An invite lends its maker's authority, and works only while they have it. */
export const makerCouldStillIssue = memoize((settings: Settings): SQL => {
  const ctx = { settings };
  const [rank, listed] = [rankOf(ctx, sql`maker.role`), ctx.settings.CAN_CREATE_INVITE];
  return precompile(sql`(${invites.created_by_id} is null and (${invites.key_id} is null or ${keyIsLive(invites.key_id)}) or exists (select 1 from users maker where maker.id = ${invites.created_by_id}
    and maker.status = 'active' and maker.can_invite and ${rank} >= ${rankToIssue(ctx)} ${listed && sql`and ${isRankOf(ctx, rank, listed)}`}))`);
});

/** Derived whenever it is read, so that it is right though no job has run. */
export const inviteStatus = (ctx: Context): SQL => inviteStatusAt(ctx, ctx.now());

export const inviteStatusAt = (ctx: Configured, time: SQLWrapper | number): SQL =>
  sql`coalesce(${invites.ended}, case when ${invites.expires_at} <= ${time} then 'expired'
    when ${makerCouldStillIssue(ctx.settings)} then 'pending' else 'canceled' end)`;

/** One expression over an invite's row, or null if there is no such invite. */
export const ofInvite = (which: SQL, expression: SQLWrapper): SQL =>
  sql`(select ${expression} from ${invites} where ${which})`;
