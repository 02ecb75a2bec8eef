import type { SQL, SQLWrapper } from 'drizzle-orm';
import { sql } from 'drizzle-orm';
import type { Row } from '../../../db/row.ts';
import { rowWhere } from '../../../db/row.ts';
import { apiKeys } from './api-keys.sql.ts';

/** Whether a key is neither revoked nor expired, over the columns of `api_keys`. */
export const isActiveKeyAt = (time: SQLWrapper | number): SQL =>
  sql`revoked_at is null and (expires_at is null or expires_at > ${time})`;

/** The API key with this id, unless it is revoked. It may have expired. */
export const apiKeyById = (id: SQLWrapper | string): Row<typeof apiKeys> =>
  rowWhere(apiKeys, sql`id = ${id} and revoked_at is null`);
