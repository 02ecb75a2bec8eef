// The invite tree: who invited whom.

import type { SQL } from 'drizzle-orm';
import { eq, sql } from 'drizzle-orm';
import * as z from 'zod';
import { asValue } from '../../../db/fields.ts';
import type { Query } from '../../../db/query.ts';
import type { Clauses } from '../../../db/select.ts';
import { selectAll } from '../../../db/select.ts';
import { int } from '../../../db/sql.ts';
import type { Context } from '../../engine/context.ts';
import { STATUSES, statusAt } from '../../model/users/status.ts';
import { users } from '../../model/users/users.sql.ts';

const nodeShape = z
  .object({
    id: z.string(),
    name: z.string().nullable(),
    status: z.enum([...STATUSES, 'deleted']),
    role: z.string(),
    invited_by_id: z.string().nullable(),
    depth: z.number(),
  })
  .meta({ id: 'TreeNode' });
export type TreeNode = z.output<typeof nodeShape>;

export const treeShape = z.object({
  ancestors: z.array(nodeShape),
  descendants: z.array(nodeShape),
  next_cursor: z.string().nullable(),
});

export function nodeFields(ctx: Context, depth: SQL) {
  const { id, name, role, invited_by_id } = users;
  return { id, name, status: statusAt(ctx.now()), role, invited_by_id, depth: asValue<number>(depth) };
}

/** Everyone below a user, as a table of `(id)`. */
export const descendantsOf = (id: string): SQL =>
  sql`(with recursive branch(id) as (
    select invitee.id from users invitee where invitee.invited_by_id = ${id}
    union all select invitee.id from branch join users invitee on invitee.invited_by_id = branch.id)
    select id from branch)`;

const ancestorsOf = (id: string, limit: number): SQL =>
  sql`(with recursive line(id, depth) as (
      select member.invited_by_id, 1 from users member where member.id = ${id}
      union all select member.invited_by_id, depth + 1 from line join users member on member.id = line.id limit ${int(limit)})
    select id, depth from line)`;

/** Joins a walk of the tree, named `found`, to its users. */
export const usersFoundBy = (walk: SQL, order: 'id' | 'depth'): Clauses => ({
  from: sql`${walk} found cross join ${users}`,
  where: eq(users.id, sql`found.id`),
  orderBy: sql.raw(`found.${order}`),
});

/** Nearest first. To SQLite, a limit of -1 is none. */
export const selectAncestors = (ctx: Context, id: string, limit = -1): Query<TreeNode[]> =>
  selectAll(nodeFields(ctx, sql`found.depth`), usersFoundBy(ancestorsOf(id, limit), 'depth'));
