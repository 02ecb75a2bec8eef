// A branch is a user and everyone below them in the invite tree. Suspensions stack: each row of `suspensions` names
// the root of the branch that it came with, and a user is suspended while they have any such row.

import type { SQL } from 'drizzle-orm';
import { and, eq, inArray, isNotNull, isNull, not, sql } from 'drizzle-orm';
import * as z from 'zod';
import { combine, db } from '../../../db/query.ts';
import { selectAll, selectOne, selectValue } from '../../../db/select.ts';
import { allOf } from '../../../db/sql.ts';
import { phrase } from '../../../wording/translate.ts';
import type { Caller } from '../../engine/callers/caller.ts';
import type { Context } from '../../engine/context.ts';
import type { NewEvent } from '../../engine/event.ts';
import { thisChange } from '../../engine/events/this-change.ts';
import * as field from '../../engine/fields.ts';
import { change } from '../../engine/operations/change.ts';
import type { OperationCaller } from '../../engine/operations/operation.ts';
import { operation } from '../../engine/operations/operation.ts';
import type { Part } from '../../engine/operations/part.ts';
import { part } from '../../engine/operations/part.ts';
import { read } from '../../engine/operations/read.ts';
import type { Rule } from '../../engine/rule.ts';
import { rule } from '../../engine/rule.ts';
import { challenges } from '../../model/sessions/challenges.sql.ts';
import { sessions } from '../../model/sessions/sessions.sql.ts';
import { accessChangeOfMany } from '../../model/users/access.ts';
import {
  canManageRole,
  isNotCreatorOfKey,
  mustBeRecentToMakeAdmin,
  mustNotBeCreatorOfKey,
} from '../../model/users/role-rules.ts';
import { PENDING_EMAIL_DROPPED, userById } from '../../model/users/row.ts';
import { mustKeepAnAdmin } from '../../model/users/rules.ts';
import { selectUserEvenIfErased } from '../../model/users/select.ts';
import { userShape } from '../../model/users/shapes.ts';
import { STATUSES } from '../../model/users/status.ts';
import { users } from '../../model/users/users.sql.ts';
import { BranchSuspended, SuspensionLifted, UserRestored, UserSuspended } from './events.ts';
import type { KeyAndWebhookIds } from './revocation.ts';
import { revocation } from './revocation.ts';
import { suspensions } from './suspensions.sql.ts';
import type { TreeNode } from './tree.ts';
import { descendantsOf, nodeFields } from './tree.ts';

export const suspendInput = z.strictObject({ reason: field.note, include_descendants: field.boolean.default(false) });
type SuspendInput = z.output<typeof suspendInput>;

export const moderatedUserShape = userShape.extend({
  status: z
    .enum([...STATUSES, 'deleted'])
    .meta({ description: 'The deleted root of a branch has an empty name and email.' }),
  affected: z
    .number()
    .meta({ description: 'The user, unless deleted, and those of their branch whose status changed.' }),
});
type ModeratedUser = z.output<typeof moderatedUserShape>;

/** The descendants whom the caller may manage, over the columns of `users`. It skips the others, but not those below them. */
const isManageableDescendant = (ctx: Context, caller: Caller, rootId: string): SQL =>
  sql`${users.id} in (select id from ${descendantsOf(rootId)})
    and ${allOf(canManageRole(ctx, caller, users.role), isNotCreatorOfKey(caller, users.id))} and ${users.id} is not ${caller.userId}`;

/** The user, and with `include_descendants` their branch, over the columns of `users`. */
const isTarget = (ctx: Context, caller: Caller, id: string, { include_descendants }: SuspendInput): SQL =>
  include_descendants ? sql`(${users.id} = ${id} or ${isManageableDescendant(ctx, caller, id)})` : eq(users.id, id);

const isNotSuspended = sql`+${users.status} not in ('suspended', 'deleted')`;

interface Moderation {
  event: typeof UserSuspended | typeof UserRestored;
  /** The event that the root gets instead, when its own status does not change. */
  alternateType: NewEvent['alternateType'];
  /** What must hold for a change to one user. A change to a branch may find its root already done. */
  mustChangeStatus: Rule;
  /** The descendants whose status changes, over the columns of `users`. Each gets an event, and so is in `thisChange.userIds`. */
  isAffected: SQL;
  statusChange: Part;
}

function moderate(
  ctx: Context,
  caller: OperationCaller,
  id: string,
  { reason, include_descendants }: SuspendInput,
  { event, alternateType, mustChangeStatus, isAffected, statusChange }: Moderation,
  keysAndWebhooks?: KeyAndWebhookIds,
): Promise<ModeratedUser> {
  const user = userById(ctx, id);
  // No later erasure would reach a reason about someone who is already erased.
  const rootReason = reason && user.get(sql`iif(${users.erased_at} is null, ${reason}, null)`);
  return change(ctx, caller, {
    require: [
      // Deleting their account must not put someone's branch out of reach.
      include_descendants ? user.mustBeInTree() : user.mustExist(),
      user.mustBeManageableBy(caller, users.role),
      mustNotBeCreatorOfKey(caller, id),
      !include_descendants && mustChangeStatus,
      event === UserRestored && mustBeRecentToMakeAdmin(ctx, caller, user.role),
    ],
    events: [
      event({ userId: id, reason: rootReason, data: { include_descendants }, alternateType }),
      include_descendants &&
        event({
          forEach: users,
          when: and(isManageableDescendant(ctx, caller, id), isAffected),
          userId: users.id,
          reason,
          data: { branch_of: id },
        }),
    ],
    parts: [statusChange, revocation(ctx, caller, keysAndWebhooks)],
    ensure: mustKeepAnAdmin,
    result: combine({
      root: selectUserEvenIfErased(ctx, id),
      affected: selectValue(
        sql<number>`(select count(*) from users where id in ${thisChange.userIds} and erased_at is null)`,
      ),
    }).map(({ root, affected }) => ({ ...root, name: root.name ?? '', email: root.email ?? '', affected })),
    bulk: include_descendants,
  });
}

export const suspendUser = operation(
  'staff',
  (ctx, caller, id: string, input: SuspendInput, revoke?: KeyAndWebhookIds) =>
    moderate(
      ctx,
      caller,
      id,
      input,
      {
        event: UserSuspended,
        alternateType: { when: userById(ctx, id).matches(isNotNull(users.erased_at)), kind: BranchSuspended },
        mustChangeStatus: rule(
          sql`not exists (select 1 from suspensions where user_id = ${id} and root_id = ${id})`,
          'ALREADY_DECIDED',
          {
            message: phrase('This member is already suspended.'),
          },
        ),
        isAffected: isNotSuspended,
        statusChange: part({
          write: [
            sql`insert or ignore into suspensions (user_id, root_id)
        select ${users.id}, ${id} from ${users} where ${isTarget(ctx, caller, id, input)} and ${users.erased_at} is null`,
            ...[sessions, challenges].map((table) =>
              db.delete(table).where(inArray(table.user_id, thisChange.userIds)),
            ),
          ],
          parts: accessChangeOfMany(
            thisChange.userIds,
            {
              suspended_at: sql`coalesce(${users.suspended_at}, ${ctx.now()})`,
              reset_nonce: null,
              ...PENDING_EMAIL_DROPPED,
            },
            isNull(users.erased_at),
          ),
        }),
      },
      revoke,
    ),
);

/** Lifts one suspension: the user's own, or else that of the nearest branch that they were suspended with. */
export const restoreUser = operation('staff', (ctx, caller, id: string, input: SuspendInput) => {
  // An inviter's id is always lower than that of someone they invited, so the highest root is the nearest.
  const liftedRootId = sql`(select coalesce(max(own.root_id), ${id}) from suspensions own where own.user_id = ${id})`;
  const allRootIds = sql`(select group_concat(root_id) from suspensions where user_id = ${users.id})`;
  const hasOnlyThatSuspension = eq(allRootIds, liftedRootId);
  return moderate(ctx, caller, id, input, {
    event: UserRestored,
    alternateType: { when: not(userById(ctx, id).matches(hasOnlyThatSuspension)), kind: SuspensionLifted },
    mustChangeStatus: rule(userById(ctx, id).isSuspended, 'ALREADY_DECIDED', {
      message: phrase("This member isn't suspended."),
    }),
    isAffected: hasOnlyThatSuspension,
    statusChange: part({
      write: db
        .delete(suspensions)
        .where(
          sql`+root_id = ${liftedRootId} and user_id in (select ${users.id} from ${users} where ${isTarget(ctx, caller, id, input)})`,
        ),
      parts: accessChangeOfMany(thisChange.userIds, { suspended_at: null }, isNull(allRootIds)),
    }),
  });
});

/** Whom suspending a branch would affect: its root, how many others, and the first hundred of them. */
export const previewSuspension = operation(
  'staff',
  (ctx, caller, id: string): Promise<{ root: TreeNode; count: number; people: TreeNode[] }> => {
    const user = userById(ctx, id);
    return read(ctx, caller, {
      require: [user.mustBeInTree(), user.mustBeManageableBy(caller, users.role)],
      result: combine({
        root: selectOne(nodeFields(ctx, sql`0`), user),
        people: selectAll(
          { ...nodeFields(ctx, sql`0`), count: sql<number>`count(*) over ()` },
          {
            from: users,
            where: and(isManageableDescendant(ctx, caller, id), isNotSuspended),
            orderBy: users.id,
            limit: 100,
          },
        ),
      }).map(({ root, people }) => ({ root, count: people[0]?.count ?? 0, people })),
    });
  },
);
