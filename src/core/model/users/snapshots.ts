// A job's payload is a snapshot: JSON that the database builds when the event is recorded. So a denial mail can still
// be sent after its account is erased. All of this is SQL over the columns of `events`.

import type { SQL, SQLWrapper } from 'drizzle-orm';
import { eq, isNull, sql } from 'drizzle-orm';
import type { JsonRow } from '../../../db/fields.ts';
import { parseRow } from '../../../db/fields.ts';
import { rowWhere } from '../../../db/row.ts';
import { allOf, int, jsonObject } from '../../../db/sql.ts';
import type { Context, WithSettings } from '../../engine/context.ts';
import { events } from '../../engine/events/events.sql.ts';
import { invites } from '../invites/invites.sql.ts';
import { inviteFieldsAt, toInvite } from '../invites/select.ts';
import type { Invite } from '../invites/shapes.ts';
import { userFields, userFieldsAt } from './select.ts';
import type { User } from './shapes.ts';
import { users } from './users.sql.ts';

/** These fields of the user whom the event is about. It is null, and there is no job, unless the conditions hold. */
export const userSnapshot = (fields: Record<string, SQLWrapper>, ...conditions: (SQL | undefined)[]): SQL =>
  rowWhere(users, allOf(eq(users.id, events.user_id), isNull(users.erased_at), ...conditions)).get(jsonObject(fields));

/** The same, for the event's invite. */
export const inviteSnapshot = (fields: Record<string, SQLWrapper>, ...conditions: (SQL | undefined)[]): SQL =>
  rowWhere(invites, allOf(eq(invites.id, events.invite_id), ...conditions)).get(jsonObject(fields));

/** A value in the event's `data`. */
export const eventData = (key: string): SQL => sql`(${events.data} ->> ${key})`;

/** Whether a `user.updated` event changed that field. */
export const hasChangedField = (name: string): SQL =>
  sql`${name} in (select value from json_each(${events.data}, '$.fields'))`;

// The next four are a user and an invite as the API shows them, for webhooks and for the operator's hooks.

export const apiUserSnapshot = (ctx: WithSettings, id: SQLWrapper): SQL =>
  sql`json(${rowWhere(users, allOf(eq(users.id, id), isNull(users.erased_at))).get(jsonObject(userFieldsAt(ctx, events.created_at)))})`;

const fieldsAsOfEvent = (ctx: WithSettings, withCode = false) =>
  inviteFieldsAt(ctx, events.created_at, int(Number(withCode)));

export const apiInviteSnapshot = (ctx: WithSettings, { withCode }: { withCode: boolean }): SQL =>
  sql`json(${inviteSnapshot(fieldsAsOfEvent(ctx, withCode))})`;

/** A job that an earlier release stored lacks the newer fields. */
export const parseUserSnapshot = (ctx: Context, snapshot: JsonRow | null): User | null =>
  snapshot && parseRow(userFields(ctx), { two_factor: 0, display_name: null, groups: [], ...snapshot });

export const parseInviteSnapshot = (ctx: Context, snapshot: JsonRow): Invite =>
  toInvite(ctx, parseRow(fieldsAsOfEvent(ctx), { groups: [], ...snapshot }));
