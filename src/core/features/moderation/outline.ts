// A few levels of the invite tree at a time, for the console to draw.

import { sql } from 'drizzle-orm';
import { toPage } from '../../../db/paging.ts';
import { combine } from '../../../db/query.ts';
import { selectAll, selectFirst } from '../../../db/select.ts';
import { cappedCount, int } from '../../../db/sql.ts';
import { operation } from '../../engine/operations/operation.ts';
import { read } from '../../engine/operations/read.ts';
import { userById } from '../../model/users/row.ts';
import { users } from '../../model/users/users.sql.ts';
import type { TreeNode } from './tree.ts';
import { nodeFields, selectAncestors, usersFoundBy } from './tree.ts';

const SIZES = { small: { width: 10, levels: 1 }, large: { width: 40, levels: 3 } };
const MAX_CHILDREN_EACH = 8;
const MAX_NODES = 120;
const MAX_ANCESTORS = 8;

/** `inviteeCount` may be more than the `children` that were loaded. */
export type OutlineNode = TreeNode & { inviteeCount: number; children: OutlineNode[] };

export interface Outline {
  root?: TreeNode;
  /** The nearest few, nearest first. */
  ancestors: TreeNode[];
  nodes: OutlineNode[];
  next_cursor: string | null;
}

/** The people below a root. With no root, it starts from those whom nobody invited. */
export const getOutline = operation(
  'staff',
  async (ctx, caller, rootId?: string, cursor?: string, size: keyof typeof SIZES = 'large'): Promise<Outline> => {
    const { width, levels } = SIZES[size];
    const walk = sql`(with recursive level(id, depth) as (
        select id, 1 from (select id from users where invited_by_id is ${rootId ?? null} and id > ${cursor ?? ''} order by id limit ${int(width + 1)})
        union all select invitee.id, depth + 1 from level join users invitee
          on invitee.id in (select id from users where invited_by_id = level.id order by id limit ${int(MAX_CHILDREN_EACH)})
          where depth < ${int(levels)} order by 2, 1 limit ${int(MAX_NODES)})
      select id, depth from level)`;
    const inviteeCount = cappedCount(sql`users invitee where invitee.invited_by_id = found.id`);
    const rootUser = userById(ctx, rootId ?? '');

    const { found, root, ancestors } = await read(ctx, caller, {
      require: !!rootId && rootUser.mustBeInTree(),
      result: combine({
        found: selectAll({ ...nodeFields(ctx, sql`found.depth`), inviteeCount }, usersFoundBy(walk, 'id')),
        root: selectFirst(nodeFields(ctx, sql`0`), rootUser),
        ancestors: selectAncestors(ctx, rootId ?? '', MAX_ANCESTORS),
      }),
    });
    const byInviter = Map.groupBy(found, (node) => node.invited_by_id);
    const childrenOf = (id: string | null): OutlineNode[] =>
      (byInviter.get(id) ?? []).map((node) => ({ ...node, children: childrenOf(node.id) }));
    const { items, next_cursor } = toPage(childrenOf(rootId ?? null), width);
    return { root, ancestors, nodes: items, next_cursor };
  },
);

/** The newest few members who were suspended directly, and not only as part of someone else's branch. */
export const listSuspensionRoots = operation(
  'staff',
  (ctx, caller): Promise<TreeNode[]> =>
    read(ctx, caller, {
      result: selectAll(nodeFields(ctx, sql`0`), {
        from: users,
        where: sql`id in (select user_id from suspensions indexed by suspensions_own where user_id = root_id order by user_id desc limit 12)`,
      }),
    }),
);
