import type { SQL, SQLWrapper } from 'drizzle-orm';
import { sql } from 'drizzle-orm';

export const STATUSES = ['pending', 'active', 'suspended', 'expired'] as const;
export type Status = (typeof STATUSES)[number];

/**
 * An account's status at a time, over the columns of `users`, or of that table under another name. It is worked out on
 * every read, so a membership ends at its instant with no job. Deleted, suspended and pending outrank expired.
 */
export function statusAt(time: SQLWrapper | number, table = 'users'): SQL<Status | 'deleted'> {
  const [status, expiresAt] = [sql.raw(`${table}.status`), sql.raw(`${table}.expires_at`)];
  return sql`iif(${status} = 'active' and ${expiresAt} <= ${time}, 'expired', ${status})`;
}

export const isActiveAt = (time: SQLWrapper | number, table?: string): SQL => sql`${statusAt(time, table)} = 'active'`;

export const isPendingOrActiveAt = (time: number): SQL => sql`${statusAt(time)} in ('pending', 'active')`;
