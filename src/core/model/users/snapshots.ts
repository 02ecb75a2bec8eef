// A job's payload is a snapshot: JSON that the database builds when the event is recorded. So a denial mail can still
// be sent after its account is erased. All of this is SQL over the columns of `events`.

import type { SQL, SQLWrapper } from 'drizzle-orm';
import { eq, isNull, sql } from 'drizzle-orm';
import type { JsonRow } from '../../../db/fields.ts';
import { parseRow } from '../../../db/fields.ts';
import { rowWhere } from '../../../db/row.ts';
import { allOf, jsonObject } from '../../../db/sql.ts';
import type { Context, WithSettings } from '../../engine/context.ts';
import type { NewEvent } from '../../engine/event.ts';
import { events } from '../../engine/events/events.sql.ts';
import { UserUpdated } from './events.ts';
import { userFields, userFieldsAt } from './select.ts';
import type { User } from './shapes.ts';
import { users } from './users.sql.ts';

/** These fields of the user whom the event is about. It is null, and there is no job, unless the conditions hold. */
export const userSnapshot = (fields: Record<string, SQLWrapper>, ...conditions: (SQL | undefined)[]): SQL =>
  rowWhere(users, allOf(eq(users.id, events.user_id), isNull(users.erased_at), ...conditions)).get(jsonObject(fields));

/** Whether a `user.updated` event changed that field. */
export const hasChangedField = (name: string): SQL =>
  sql`${name} in (select value from json_each(${events.data}, '$.fields'))`;

/** For a subscriber's `wants`. It declines a `user.updated` event that is known to leave that field alone. */
export const mayChangeField =
  (name: string) =>
  ({ type, data: { fields } }: NewEvent): boolean =>
    type !== UserUpdated.type || !Array.isArray(fields) || fields.includes(name);

/** The user as the API shows them, for webhooks and for the operator's hooks. */
export const apiUserSnapshot = (ctx: WithSettings, id: SQLWrapper): SQL =>
  sql`json(${rowWhere(users, allOf(eq(users.id, id), isNull(users.erased_at))).get(jsonObject(userFieldsAt(ctx, events.created_at)))})`;

/** A job that an earlier release stored lacks the newer fields. */
export const parseUserSnapshot = (ctx: Context, snapshot: JsonRow | null): User | null =>
  snapshot && parseRow(userFields(ctx), { two_factor: 0, display_name: null, groups: [], ...snapshot });
