// What a job's payload can hold of an invite. All of this is SQL over the columns of `events`.

import type { SQL, SQLWrapper } from 'drizzle-orm';
import { eq, sql } from 'drizzle-orm';
import type { JsonRow } from '../../../db/fields.ts';
import { parseRow } from '../../../db/fields.ts';
import { rowWhere } from '../../../db/row.ts';
import { allOf, int, jsonObject } from '../../../db/sql.ts';
import type { Context, WithSettings } from '../../engine/context.ts';
import { events } from '../../engine/events/events.sql.ts';
import { invites } from './invites.sql.ts';
import { inviteFieldsAt, toInvite } from './select.ts';
import type { Invite } from './shapes.ts';

/** These fields of the event's invite. It is null, and there is no job, unless the conditions hold. */
export const inviteSnapshot = (fields: Record<string, SQLWrapper>, ...conditions: (SQL | undefined)[]): SQL =>
  rowWhere(invites, allOf(eq(invites.id, events.invite_id), ...conditions)).get(jsonObject(fields));

const fieldsAsOfEvent = (ctx: WithSettings, withCode = false) =>
  inviteFieldsAt(ctx, events.created_at, int(Number(withCode)));

/** The invite as the API shows it, for webhooks and for the operator's hooks. */
export const apiInviteSnapshot = (ctx: WithSettings, { withCode }: { withCode: boolean }): SQL =>
  sql`json(${inviteSnapshot(fieldsAsOfEvent(ctx, withCode))})`;

export const parseInviteSnapshot = (ctx: Context, snapshot: JsonRow): Invite =>
  toInvite(ctx, parseRow(fieldsAsOfEvent(ctx), { groups: [], ...snapshot }));
