import { type SQL, type SQLWrapper, sql } from 'drizzle-orm';
import { users } from '../core/accounts/accounts.sql.ts';
import { events } from '../db/change.sql.ts';
import { all } from '../db/query.ts';

export const jsonOf = (fields: Record<string, SQLWrapper>): SQL =>
  sql`json_object(${sql.join(
    Object.entries(fields).map(([key, value]) => sql`${sql.raw(`'${key}'`)}, ${value}`),
    sql`, `,
  )})`;

/** A payload from the row of the user whom the event is about. There is no job unless the conditions hold. */
export const fromUser = (fields: Record<string, SQLWrapper>, ...conditions: (SQL | undefined)[]): SQL =>
  sql`(select ${jsonOf(fields)} from ${users} where ${users.id} = ${events.user_id} and ${users.erased_at} is null and ${all(...conditions)})`;

/** A value in the event's `data`. */
export const eventData = (key: string): SQL => sql`(${events.data} ->> ${key})`;
