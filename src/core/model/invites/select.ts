import type { SQL, SQLWrapper } from 'drizzle-orm';
import { sql } from 'drizzle-orm';
import { asJson } from '../../../db/fields.ts';
import type { Query } from '../../../db/query.ts';
import { selectAll, selectOne } from '../../../db/select.ts';
import type { Caller } from '../../engine/callers/caller.ts';
import type { Context, WithSettings } from '../../engine/context.ts';
import { personField } from '../users/select.ts';
import { inviteUrl } from './codes.ts';
import { invites } from './invites.sql.ts';
import { canSeeCode } from './permissions.ts';
import type { InviteRow } from './row.ts';
import type { Invite } from './shapes.ts';
import { inviteStatusAt } from './status.ts';

const latestUser = asJson<Invite['used_by']>(
  sql`(select json_object('name', invitee.name) from users invitee where invitee.name is not null and invitee.id =
  (select user_id from invite_uses where invite_id = ${invites.id} order by id desc limit 1))`,
);
const creator = personField(invites.created_by_id);
export const inviteGroups = asJson<string[]>(sql`coalesce(${invites.groups}, '[]')`);

export const membershipSeconds = sql<number | null>`${invites.membership_duration} / 1000.0`;

/** An invite's fields as of a time, over the columns of `invites`. `toInvite` completes the row. */
export const inviteFieldsAt = (ctx: WithSettings, time: SQLWrapper | number, showsCode: SQL) => ({
  id: invites.id,
  code: sql<string | null>`iif(${showsCode}, ${invites.code}, null)`,
  used_by: latestUser,
  status: inviteStatusAt(ctx, time),
  uses: invites.uses,
  max_uses: invites.max_uses,
  role: invites.role,
  groups: inviteGroups,
  email: invites.email,
  note: invites.note,
  expires_at: invites.expires_at,
  created_at: invites.created_at,
  created_by: creator,
  auto_approve: invites.auto_approve,
  share_inviter_name: invites.share_inviter_name,
  redirect_to: invites.redirect_to,
  quota: invites.quota,
  membership_duration: membershipSeconds,
  metadata: invites.metadata,
});

export const inviteFields = (ctx: Context, viewer: Caller) => inviteFieldsAt(ctx, ctx.now(), canSeeCode(ctx, viewer));

export const toInvite = (ctx: Context, row: Omit<Invite, 'url' | 'used'>): Invite => ({
  ...row,
  url: row.code && inviteUrl(ctx, row.code),
  used: row.uses > 0,
});

/** The invite as the viewer may see it. */
export const selectInvite = (ctx: Context, viewer: Caller, invite: InviteRow): Query<Invite> =>
  selectOne(inviteFields(ctx, viewer), invite).map((row) => toInvite(ctx, row));

/** For the batch that creates an invite. Its rules have just shown that the creator has the authority, so it is pending. */
export function selectNewInvite(ctx: Context, invite: InviteRow): Query<Invite> {
  const { status: _, used_by: __, ...fields } = inviteFieldsAt(ctx, ctx.now(), sql`true`);
  return selectOne(fields, invite).map((row) => toInvite(ctx, { ...row, status: 'pending', used_by: null }));
}

/** For the operator's hooks. */
export const selectInviteWithCode = (ctx: Context, invite: InviteRow): Query<Invite> =>
  selectOne(inviteFieldsAt(ctx, ctx.now(), sql`true`), invite).map((row) => toInvite(ctx, row));

export const selectInvites = (ctx: Context, viewer: Caller, where: SQL): Query<Invite[]> =>
  selectAll(inviteFields(ctx, viewer), { from: invites, where, orderBy: invites.id }).map((rows) =>
    rows.map((row) => toInvite(ctx, row)),
  );

/** The name of the creator, unless they chose to hide it. Over the columns of `invites`. */
export const sharedInviterName = sql<
  string | null
>`(select name from users where id = ${invites.created_by_id} and ${invites.share_inviter_name})`;

/** The details of an event that happens to an invite. It is filed under the invite's creator. */
export const aboutInvite = (invite: InviteRow) => ({ userId: invite.creatorId, inviteId: invite.id });
