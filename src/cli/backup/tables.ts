// The tables are asked for and not assumed, as the database may be of an earlier release.

import { type SQL, sql } from 'drizzle-orm';
import { brokenStatement, type Connection } from '../../db/connection.ts';
import { db, type Statement, selectAll } from '../../db/query.ts';

/** A statement that rolls its batch back unless the condition holds. */
export const insist = (condition: SQL): Statement =>
  db.run(sql`insert into refusals select 1 where (${condition}) is not true`);

export const wasInsistedOn = (error: unknown): boolean => brokenStatement(error) !== undefined;

export const quoted = (...names: string[]): SQL =>
  sql.join(
    names.map((name) => sql.identifier(name)),
    sql`, `,
  );

/** Each table, with the columns that are stored and not computed. */
export async function tablesOf(connection: Connection): Promise<Record<string, string[]>> {
  const found = await connection.maintain(
    selectAll<{ name: string; columns: string }>(
      sql`select name, (select json_group_array(c.name) from pragma_table_info(t.name) c) as columns from sqlite_master t
        where type = 'table' and name not glob 'sqlite_*' and name not glob 'libsql_*' and name not glob '_*' order by name`,
    ),
  );
  return Object.fromEntries(found.map(({ name, columns }) => [name, JSON.parse(columns)]));
}
