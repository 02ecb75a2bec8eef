import type { SQL } from 'drizzle-orm';
import { sql } from 'drizzle-orm';

/** The `fields` of a `user.updated` event: the names whose condition is true when the change begins. */
export function changedFields(conditions: Record<string, SQL | boolean | undefined>): SQL {
  const names = Object.entries(conditions).flatMap(([name, when]) => (when ? sql`iif(${when}, ${name}, null)` : []));
  return sql`json((select json_group_array(value) from json_each(json_array(${sql.join(names, sql`, `)})) where value is not null))`;
}
