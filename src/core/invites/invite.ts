import { type SQL, type SQLWrapper, sql } from 'drizzle-orm';
import * as z from 'zod';
import type { Event, EventType } from '../../db/events.ts';
import { firstAsJson } from '../../db/frozen.ts';
import { precompile } from '../../db/precompile.ts';
import { asJson, asValue, mustBe, type Query } from '../../db/query.ts';
import { quotaShape } from '../../settings/quota.ts';
import type { Actor } from '../access/caller.ts';
import { person, personShape } from '../accounts/user.ts';
import type { Configured, Context } from '../context.ts';
import { inviteUrl } from './codes.ts';
import { invites } from './invites.sql.ts';
import { seesCode } from './rules.ts';
import { INVITE_STATUSES, type InviteStatus, inviteStatusAt, ofInvite } from './status.ts';

export const inviteShape = z
  .object({
    id: z.string(),
    code: z.string().nullable(),
    url: z.string().nullable(),
    used: z.boolean(),
    used_by: z.object({ name: z.string() }).nullable(),
    status: z.enum(INVITE_STATUSES),
    uses: z.number(),
    max_uses: z.number().nullable(),
    role: z.string(),
    email: z.string().nullable(),
    note: z.string().nullable(),
    expires_at: z.date().nullable(),
    created_at: z.date(),
    created_by: personShape.nullable(),
    auto_approve: z.boolean(),
    share_inviter_name: z.boolean(),
    redirect_to: z.string().nullable(),
    quota: quotaShape.nullable(),
    metadata: z.record(z.string(), z.unknown()).nullable(),
  })
  .meta({ id: 'Invite' });
export type Invite = z.output<typeof inviteShape>;

const latestUser = sql`(select json_object('name', guest.name) from users guest where guest.name is not null and guest.id =
  (select user_id from invite_uses where invite_id = ${invites.id} order by id desc limit 1))`;

const [used_by, created_by] = [
  precompile(asJson<Invite['used_by']>(latestUser)),
  precompile(person(invites.created_by_id)),
];

export const inviteFields = (ctx: Context, viewer: Actor) => inviteFieldsAt(ctx, ctx.now(), seesCode(ctx, viewer));

export const inviteFieldsAt = (ctx: Configured, time: SQLWrapper | number, showsCode: SQL) => ({
  id: invites.id,
  code: asValue<string | null>(sql`iif(${showsCode}, ${invites.code}, null)`),
  used_by,
  status: asValue<InviteStatus>(inviteStatusAt(ctx, time)),
  uses: invites.uses,
  max_uses: invites.max_uses,
  role: invites.role,
  email: invites.email,
  note: invites.note,
  expires_at: invites.expires_at,
  created_at: invites.created_at,
  created_by,
  auto_approve: invites.auto_approve,
  share_inviter_name: invites.share_inviter_name,
  redirect_to: invites.redirect_to,
  quota: invites.quota,
  metadata: invites.metadata,
});

export const toInvite = (ctx: Context, row: Omit<Invite, 'url' | 'used'>): Invite => ({
  ...row,
  url: row.code && inviteUrl(ctx, row.code),
  used: row.uses > 0,
});

export const selectInvite = (ctx: Context, viewer: Actor, which: SQL): Query<Invite> =>
  firstAsJson(inviteFields(ctx, viewer), sql`from invites where ${which}`).map((row) => toInvite(ctx, mustBe(row)));

/** An event that befalls an invite is about its maker. */
export const aboutInvite = (type: EventType, by: Actor, which: SQL): Event => ({
  type,
  by,
  userId: ofInvite(which, invites.created_by_id),
  inviteId: ofInvite(which, invites.id),
});
