import { eq, type SQL, type SQLWrapper, sql } from 'drizzle-orm';
import { events } from '../../db/change.sql.ts';
import { type Frozen, jsonOf, thaw } from '../../db/frozen.ts';
import { all, int } from '../../db/query.ts';
import { users } from '../accounts/accounts.sql.ts';
import { type User, userFields, userJson } from '../accounts/user.ts';
import type { Configured, Context } from '../context.ts';
import { type Invite, inviteFieldsAt, toInvite } from '../invites/invite.ts';
import { invites } from '../invites/invites.sql.ts';
import { ofInvite } from '../invites/status.ts';

/** A payload from the row of the user whom the event is about. There is no job unless the conditions hold. */
export const fromUser = (fields: Record<string, SQLWrapper>, ...conditions: (SQL | undefined)[]): SQL =>
  sql`(select ${jsonOf(fields)} from ${users} where ${users.id} = ${events.user_id} and ${users.erased_at} is null and ${all(...conditions)})`;

/** The same, from the row of its invite. */
export const fromInvite = (fields: Record<string, SQLWrapper>, ...conditions: (SQL | undefined)[]): SQL =>
  ofInvite(all(eq(invites.id, events.invite_id), ...conditions), jsonOf(fields));

/** A value in the event's `data`. */
export const eventData = (key: string): SQL => sql`(${events.data} ->> ${key})`;

/** Whether a `user.updated` event changed that field. */
export const changed = (field: string): SQL =>
  sql`${field} in (select value from json_each(${events.data}, '$.fields'))`;

// A user and an invite as the API shows them, for a payload that goes to the operator's own code.
export const frozenUser = (ctx: Configured, id: SQLWrapper): SQL =>
  sql`json((select ${userJson(ctx.settings)} from ${users} where ${users.id} = ${id} and ${users.erased_at} is null))`;
const asOfTheEvent = (ctx: Configured, showsCode = false) =>
  inviteFieldsAt(ctx, events.created_at, int(Number(showsCode)));

export const frozenInvite = (ctx: Configured, code: 'with its code' | 'without its code'): SQL =>
  sql`json(${fromInvite(asOfTheEvent(ctx, code === 'with its code'))})`;

export const thawUser = (ctx: Context, frozen: Frozen | null): User | null =>
  frozen && thaw(userFields(ctx.settings), frozen);
export const thawInvite = (ctx: Context, frozen: Frozen): Invite => toInvite(ctx, thaw(asOfTheEvent(ctx), frozen));
