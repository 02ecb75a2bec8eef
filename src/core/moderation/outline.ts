// A few levels of the tree at a time, to draw.

import { eq, sql } from 'drizzle-orm';
import { toPage } from '../../db/paging.ts';
import { db, gather, int, rows } from '../../db/query.ts';
import { read } from '../../db/read.ts';
import type { Actor } from '../access/caller.ts';
import { isStaff } from '../access/rules.ts';
import { users } from '../accounts/accounts.sql.ts';
import type { Context } from '../context.ts';
import { countOf } from './stats.ts';
import { isInTree, nodeFields, selectAncestors, type TreeNode } from './tree.ts';

const REACH = { near: { width: 10, levels: 1 }, far: { width: 40, levels: 3 } };
const [BELOW_EACH, IN_ALL] = [8, 120];
const ANCESTORS = 8;

/** `guests` may be more than the `children` that came with it. */
export type Twig = TreeNode & { guests: number; children: Twig[] };

export interface Outline {
  root?: TreeNode;
  /** The nearest few, nearest first. */
  ancestors: TreeNode[];
  twigs: Twig[];
  next_cursor: string | null;
}

/** Who is below someone, or with no root, below nobody. */
export async function getOutline(
  ctx: Context,
  actor: Actor,
  rootId?: string,
  cursor = '',
  reach: keyof typeof REACH = 'far',
): Promise<Outline> {
  const { width, levels } = REACH[reach];
  const walk = sql`(with recursive level(id, depth) as (
      select id, 1 from (select id from users where invited_by_id is ${rootId ?? null} and id > ${cursor} order by id limit ${int(width + 1)})
      union all select guest.id, depth + 1 from level join users guest
        on guest.id in (select id from users where invited_by_id = level.id order by id limit ${int(BELOW_EACH)})
        where depth < ${int(levels)} order by 2, 1 limit ${int(IN_ALL)})
    select id, depth from level) found`;
  const guests = countOf(sql`users guest where guest.invited_by_id = found.id`);

  const { found, root, ancestors } = await read(ctx, {
    require: [isStaff(ctx, actor), !!rootId && isInTree(rootId)],
    result: gather({
      found: rows(
        db
          .select({ ...nodeFields(sql`found.depth`), guests })
          .from(walk)
          .crossJoin(users)
          .where(eq(users.id, sql`found.id`))
          .orderBy(sql`found.id`),
      ),
      root: rows(
        db
          .select(nodeFields(sql`0`))
          .from(users)
          .where(eq(users.id, rootId ?? '')),
      ),
      ancestors: selectAncestors(rootId ?? '', ANCESTORS),
    }),
  });
  const byInviter = Map.groupBy(found, (node) => node.invited_by_id);
  const below = (id: string | null): Twig[] =>
    (byInviter.get(id) ?? []).map((node) => ({ ...node, children: below(node.id) }));
  const { items, next_cursor } = toPage(below(rootId ?? null), width);
  return { root: root[0], ancestors, twigs: items, next_cursor };
}

/** The newest few members who were suspended on their own account, alone or with their branch. */
export const listSuspensionRoots = (ctx: Context, actor: Actor): Promise<TreeNode[]> =>
  read(ctx, {
    require: isStaff(ctx, actor),
    result: rows(
      db
        .select(nodeFields(sql`0`))
        .from(users)
        .where(
          sql`id in (select user_id from suspensions indexed by suspensions_own where user_id = root_id order by user_id desc limit 12)`,
        ),
    ),
  });
