import type { SQLWrapper } from 'drizzle-orm';
import { sql } from 'drizzle-orm';
import type { Row } from '../../db/row.ts';
import { rowWhere } from '../../db/row.ts';
import { apiKeys } from './api-keys.sql.ts';

/** The API key with this id, unless it is revoked. */
export const activeApiKey = (id: SQLWrapper | string): Row<typeof apiKeys> =>
  rowWhere(apiKeys, sql`id = ${id} and revoked_at is null`);
