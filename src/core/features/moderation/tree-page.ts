// A page of a member's descendants, in order of id. An inviter's id is lower than that of anyone they invited.

import { gt, type SQL, sql } from 'drizzle-orm';
import type * as z from 'zod';
import { lastScanned, maxRowsScanned, withScanCursor } from '../../../db/bounded-scan.ts';
import { asBoolean } from '../../../db/fields.ts';
import type { Page, PageInput } from '../../../db/paging.ts';
import { toPage } from '../../../db/paging.ts';
import { combine, constant, type Query } from '../../../db/query.ts';
import { selectAll, selectValue } from '../../../db/select.ts';
import { int } from '../../../db/sql.ts';
import type { Context } from '../../engine/context.ts';
import { operation } from '../../engine/operations/operation.ts';
import { read } from '../../engine/operations/read.ts';
import { userById } from '../../model/users/row.ts';
import { users } from '../../model/users/users.sql.ts';
import type { TreeNode } from './tree.ts';
import { nodeFields, selectAncestors, type treeShape, usersFoundBy } from './tree.ts';

/**
 * The first members of a branch, as a table of `(id, depth)`. Each step adds only a member's first invitee and next
 * sibling, so someone with thousands of invitees costs no more than anyone else.
 */
function startOfBranch(rootId: string, size: number): SQL {
  const firstInvitee = (of: SQL | string, after?: SQL) =>
    sql`(select min(id) from users where invited_by_id = ${of}${after && sql` and id > ${after}`})`;
  return sql`(with recursive branch(id, inviter_id, depth) as (
    select id, invited_by_id, 1 from users where id = ${firstInvitee(rootId)}
    union all select next.id, next.invited_by_id, depth + (next.invited_by_id = branch.id) from branch cross join users next
      on next.id in (${firstInvitee(sql`branch.id`)}, ${firstInvitee(sql`branch.inviter_id`, sql`branch.id`)})
    order by 1 limit ${int(size)})
    select id, depth from branch)`;
}

/** Takes the next `size` users after the cursor, and keeps those whose inviters lead up to the root. */
const branchAfter = (rootId: string, cursor: string, size: number): SQL =>
  sql`(with recursive
    related(id, inviter_id) as materialized (
      select * from (select id, invited_by_id from users where id > ${cursor} order by id limit ${int(size)})
      union select up.id, up.invited_by_id from related cross join users up on up.id = related.inviter_id where up.id > ${rootId}),
    branch(id, depth) as (
      select id, 1 from related where inviter_id = ${rootId}
      union all select related.id, depth + 1 from branch join related on related.inviter_id = branch.id)
    select id, depth from branch order by id)`;

function selectPageOf(ctx: Context, walk: SQL, { limit, cursor = '' }: PageInput): Query<Page<TreeNode>> {
  const onePage = sql`(select * from ${walk} where id > ${cursor} limit ${int(limit + 1)})`;
  return selectAll(nodeFields(ctx, sql`found.depth`), usersFoundBy(onePage, 'id')).map((rows) => toPage(rows, limit));
}

export const getTree = operation(
  'staff',
  async (ctx, caller, id: string, page: PageInput): Promise<z.output<typeof treeShape>> => {
    const { cursor } = page;
    const size = maxRowsScanned(page);
    const start = startOfBranch(id, size);
    const { ancestors, fromWalk, isPastWalk } = await read(ctx, caller, {
      require: userById(ctx, id).mustBeInTree(),
      result: combine({
        ancestors: selectAncestors(ctx, id),
        fromWalk: selectPageOf(ctx, start, page),
        isPastWalk: cursor
          ? selectValue(
              asBoolean(sql`(select id from ${start} limit 1 offset ${int(size - page.limit - 1)}) <= ${cursor}`),
            )
          : constant(false),
      }),
    });
    if (!cursor || !isPastWalk) return { ancestors, descendants: fromWalk.items, next_cursor: fromWalk.next_cursor };

    // Walking down to this page would cost more with every page.
    const { items, next_cursor } = await read(ctx, caller, {
      result: withScanCursor(
        selectPageOf(ctx, branchAfter(id, cursor, size), page),
        lastScanned(users.id, { from: users, where: gt(users.id, cursor), orderBy: users.id }, page),
      ),
    });
    return { ancestors, descendants: items, next_cursor };
  },
);
