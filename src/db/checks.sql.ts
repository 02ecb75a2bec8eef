import { sql } from 'drizzle-orm';
import { check, integer, sqliteTable } from 'drizzle-orm/sqlite-core';

/** Always empty, as its constraint rejects every row. A failed check inserts here to stop its batch. */
export const refusals = sqliteTable('refusals', { broken: integer() }, () => [check('never', sql`0`)]);
