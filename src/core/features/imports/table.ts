// A batch of an import goes to the database as one JSON parameter, which `json_each` turns into a table.

import type { SQL } from 'drizzle-orm';
import { sql } from 'drizzle-orm';
import type { Fields, RowOf } from '../../../db/fields.ts';
import { selectAll } from '../../../db/select.ts';
import type { Context } from '../../engine/context.ts';
import type { Rule } from '../../engine/rule.ts';
import { rule } from '../../engine/rule.ts';
import { sha256 } from '../../engine/secrets.ts';

export const importTable = (batch: object[]): SQL => sql`json_each(${JSON.stringify(batch)}) imported`;

/** A field of a row of that table. */
export const importedField = (name: string): SQL => sql.raw(`(imported.value ->> '${name}')`);

/** One row of results for each row of the batch, in the same order. */
export const selectForEach = <F extends Fields>(ctx: Context, batch: object[], fields: F): Promise<RowOf<F>[]> =>
  ctx.db.read(selectAll(fields, { from: importTable(batch), orderBy: sql`imported.key` }));

/** It is not keyed, because a command may run without the Worker's SECRET_KEY. */
export const importKeyHash = (key: string): string => sha256(`import ${key}`);

/** The import checked each row beforehand. This catches a conflict that has come about since. */
export const mustHaveNoConflict = (batch: object[], isConflict: SQL): Rule =>
  rule(sql`not exists (select 1 from ${importTable(batch)} where ${isConflict})`, 'ALREADY_DECIDED', {
    message: 'The community changed during the import. What has been stored is complete, so run the import again.',
  });
