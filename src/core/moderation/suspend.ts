import { and, eq, inArray, type SQL, sql } from 'drizzle-orm';
import * as z from 'zod';
import { change, newChangeId } from '../../db/change.ts';
import { type EventType, subjectsOf } from '../../db/events.ts';
import { asValue, db, gather, rows, type Statement, values } from '../../db/query.ts';
import { read } from '../../db/read.ts';
import { type Rule, type Rules, rule } from '../../db/rule.ts';
import { phrase } from '../../wording/translate.ts';
import type { Actor } from '../access/caller.ts';
import { isStaff, outranksRole } from '../access/rules.ts';
import { users } from '../accounts/accounts.sql.ts';
import { anAdminRemains, exists, outranks } from '../accounts/rules.ts';
import { ofUser, selectUser, type User } from '../accounts/user.ts';
import type { Context } from '../context.ts';
import * as field from '../fields.ts';
import { sessions } from '../sessions/sessions.sql.ts';
import { suspensions } from './suspensions.sql.ts';
import { descendantsOf, nodeFields, type TreeNode } from './tree.ts';

export const suspendInput = z.strictObject({ reason: field.remark, include_descendants: field.onOff.default(false) });
type Input = z.output<typeof suspendInput>;

/** `affected` counts them and those of their branch. */
export type Moderated = User & { affected: number };

const mayModerate = (ctx: Context, actor: Actor, id: string): Rules => [
  isStaff(ctx, actor),
  exists(id),
  outranks(ctx, actor, id),
];

/** Those of a branch whom the actor may act on. It passes over the rest, and over the actor, but not over their guests. */
const inBranch = (ctx: Context, actor: Actor, id: string, state: SQL): SQL =>
  sql`${users.id} in (select id from ${descendantsOf(id)}) and ${state}
    and ${outranksRole(ctx, actor, users.role)} and ${users.id} is not ${actor.userId}`;

const isAtLarge = sql`+${users.status} in ('active', 'pending')`;

function moderate(
  ctx: Context,
  actor: Actor,
  id: string,
  { reason, include_descendants }: Input,
  act: { type: EventType; alone: Rule; state: SQL; write(reached: SQL, changed: SQL): Statement[] },
): Promise<Moderated> {
  const changeId = newChangeId(ctx);
  const reached = include_descendants
    ? sql`(${users.id} = ${id} or ${inBranch(ctx, actor, id, sql`true`)})`
    : eq(users.id, id);
  const event = { type: act.type, by: actor, reason };
  return change(ctx, {
    id: changeId,
    require: [mayModerate(ctx, actor, id), !include_descendants && act.alone],
    event: { ...event, userId: id, data: { include_descendants } },
    also: [
      include_descendants && {
        ...event,
        userId: users.id,
        data: { branch_of: id },
        for: sql`from ${users} where ${inBranch(ctx, actor, id, act.state)}`,
      },
    ],
    write: act.write(reached, subjectsOf(changeId, 'user_id')),
    ensure: anAdminRemains,
    result: (done) =>
      gather({
        user: selectUser(ctx, id),
        count: values({
          affected: asValue<number>(sql`(select count(*) from ${subjectsOf(done.changeId, 'user_id')})`),
        }),
      }).map(({ user, count }) => ({ ...user, ...count })),
    bulk: include_descendants,
  });
}

/** Suspensions add up: one on someone's own account outlasts that of a branch that they are in. */
export const suspend = (ctx: Context, actor: Actor, id: string, input: Input): Promise<Moderated> =>
  moderate(ctx, actor, id, input, {
    type: 'user.suspended',
    alone: rule(
      sql`not exists (select 1 from suspensions where user_id = ${id} and root_id = ${id})`,
      'ALREADY_DECIDED',
      {
        message: phrase('This member is already suspended.'),
      },
    ),
    state: isAtLarge,
    write: (reached, changed) => [
      db.run(
        sql`insert or ignore into suspensions select ${users.id}, ${id} from ${users} where ${reached} and ${users.erased_at} is null`,
      ),
      db
        .update(users)
        .set({ suspended_at: sql`coalesce(${users.suspended_at}, ${ctx.now()})` })
        .where(inArray(users.id, changed)),
      db.delete(sessions).where(inArray(sessions.user_id, changed)),
    ],
  });

/** It lifts one suspension: their own, or else that of the nearest branch that they fell with. */
export function restore(ctx: Context, actor: Actor, id: string, input: Input): Promise<Moderated> {
  const lifted = sql`(select coalesce(max(own.root_id), ${id}) from suspensions own where own.user_id = ${id})`;
  const rootsOfTheirs = sql`(select group_concat(root_id) from suspensions where user_id = ${users.id})`;
  return moderate(ctx, actor, id, input, {
    type: 'user.restored',
    alone: rule(ofUser(id, eq(users.status, 'suspended')), 'ALREADY_DECIDED', {
      message: phrase("This member isn't suspended."),
    }),
    state: sql`${rootsOfTheirs} = ${lifted}`,
    write: (reached, changed) => [
      db
        .delete(suspensions)
        .where(sql`+root_id = ${lifted} and user_id in (select ${users.id} from ${users} where ${reached})`),
      db
        .update(users)
        .set({ suspended_at: null })
        .where(and(inArray(users.id, changed), sql`${rootsOfTheirs} is null`)),
    ],
  });
}

/** Whom suspending a branch would hit, apart from its root: how many, and the first hundred. */
export function previewSuspension(
  ctx: Context,
  actor: Actor,
  id: string,
): Promise<{ count: number; people: TreeNode[] }> {
  const fields = { ...nodeFields(sql`0`), count: asValue<number>(sql`count(*) over ()`) };
  return read(ctx, {
    require: mayModerate(ctx, actor, id),
    result: rows(
      db
        .select(fields)
        .from(users)
        .where(inBranch(ctx, actor, id, isAtLarge))
        .orderBy(users.id)
        .limit(100),
    ).map((people) => ({
      count: people[0]?.count ?? 0,
      people,
    })),
  });
}
