import { eq, type SQL, type SQLWrapper, sql } from 'drizzle-orm';
import * as z from 'zod';
import type { pageInput } from '../../db/paging.ts';
import { toPage } from '../../db/paging.ts';
import { asValue, db, gather, int, rows } from '../../db/query.ts';
import { read } from '../../db/read.ts';
import { type Rule, rule } from '../../db/rule.ts';
import { phrase } from '../../wording/translate.ts';
import type { Actor } from '../access/caller.ts';
import { isStaff } from '../access/rules.ts';
import { STATUSES, users } from '../accounts/accounts.sql.ts';
import { ofUser, type UserId } from '../accounts/user.ts';
import type { Context } from '../context.ts';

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

export const nodeFields = (depth: SQLWrapper) => {
  const { id, name, status, role, invited_by_id } = users;
  return { id, name, status, role, invited_by_id, depth: asValue<number>(depth) };
};

/** An erased account is still a node. */
export const isInTree = (id: UserId): Rule =>
  rule(ofUser(id, sql`true`), 'NOT_FOUND', { message: phrase('Member not found.') });

/**
 * Everyone below someone, as `(id, depth)`. An inviter's id is below their guest's, so walking by lowest
 * id gives the rows in order of id, and a `limit` stops the walk.
 */
export const descendantsOf = (id: string, rest: SQL = sql``): SQL =>
  sql`(with recursive branch(id, depth) as (
      select guest.id, 1 from users guest where guest.invited_by_id = ${id}
      union all select guest.id, depth + 1 from branch join users guest on guest.invited_by_id = branch.id order by 1)
    select id, depth from branch ${rest})`;

const ancestorsOf = (id: string, most: number): SQL =>
  sql`(with recursive line(id, depth) as (
      select host.invited_by_id, 1 from users host where host.id = ${id}
      union all select host.invited_by_id, depth + 1 from line join users host on host.id = line.id limit ${int(most)})
    select id, depth from line)`;

const nodesIn = (found: SQL, order: SQL) =>
  rows(
    db
      .select(nodeFields(sql`found.depth`))
      .from(sql`${found} found`)
      .crossJoin(users)
      .where(eq(users.id, sql`found.id`))
      .orderBy(order),
  );

/** Nearest first. */
export const selectAncestors = (id: string, most = -1) => nodesIn(ancestorsOf(id, most), sql`found.depth`);

export async function getTree(
  ctx: Context,
  actor: Actor,
  id: string,
  { limit, cursor = '' }: z.output<typeof pageInput>,
): Promise<z.output<typeof treeShape>> {
  const { ancestors, below } = await read(ctx, {
    require: [isStaff(ctx, actor), isInTree(id)],
    result: gather({
      ancestors: selectAncestors(id),
      below: nodesIn(descendantsOf(id, sql`where id > ${cursor} limit ${int(limit + 1)}`), sql`found.id`),
    }),
  });
  const { items, next_cursor } = toPage(below, limit);
  return { ancestors, descendants: items, next_cursor };
}
