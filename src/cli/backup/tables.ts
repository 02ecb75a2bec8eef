// Tables are read from the database and not from our schema, because the database may be from an earlier release.

import { type SQL, sql } from 'drizzle-orm';
import type { Check } from '../../db/checks.ts';
import { abortUnless } from '../../db/checks.ts';
import type { Connection } from '../../db/connection.ts';
import { asJson } from '../../db/fields.ts';
import { selectAll } from '../../db/select.ts';
import { CliError } from '../command.ts';

/** Aborts the batch with this error message unless the condition is true. */
export const failUnless = (condition: SQL, message: string): Check =>
  abortUnless(condition, () => new CliError(message));

export const identifiers = (...names: string[]): SQL =>
  sql.join(
    names.map((name) => sql.identifier(name)),
    sql`, `,
  );

/** Maps each table's name to its columns. Generated columns are left out. */
export async function listTables(connection: Connection): Promise<Record<string, string[]>> {
  const found = await connection.runIgnoringPauses(
    selectAll(
      {
        name: sql<string>`name`,
        columns: asJson<string[]>(sql`(select json_group_array(c.name) from pragma_table_info(t.name) c)`),
      },
      {
        from: sql`sqlite_master t`,
        where: sql`type = 'table' and name not glob 'sqlite_*' and name not glob 'libsql_*' and name not glob '_*'`,
        orderBy: sql`name`,
      },
    ),
  );
  return Object.fromEntries(found.map(({ name, columns }) => [name, columns]));
}
