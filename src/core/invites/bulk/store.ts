import { inArray, type SQL, sql } from 'drizzle-orm';
import { change, newChangeId } from '../../../db/change.ts';
import { subjectsOf } from '../../../db/events.ts';
import { asValue, db, gather, rows } from '../../../db/query.ts';
import { read } from '../../../db/read.ts';
import type { Rules } from '../../../db/rule.ts';
import type { Actor } from '../../access/caller.ts';
import { rankOf } from '../../access/roles.ts';
import type { Context } from '../../context.ts';
import { type Invite, inviteFields, toInvite } from '../invite.ts';
import { invites } from '../invites.sql.ts';
import type { NewInvite } from '../options.ts';
import { couldIssue, makerOf, powersOf } from '../rules.ts';
import { inviteStatus } from '../status.ts';

/** Why an invite of a batch is not stored. */
export type Obstacle = 'forbidden' | 'invited';

const OWN_FIELDS = ['id', 'code', 'code_key', 'email', 'role', 'note'] as const;
const [id, code, codeKey, email, role, note] = OWN_FIELDS.map((_, index) => sql.raw(`(wanted.value ->> ${index})`)) as [
  SQL,
  SQL,
  SQL,
  SQL,
  SQL,
  SQL,
];

/** Invites that differ only in their own fields, as one parameter, with the rule that each must pass. */
function asRows(ctx: Context, actor: Actor, batch: [NewInvite, ...NewInvite[]]) {
  const status = inviteStatus(ctx);
  return {
    from: sql`json_each(${JSON.stringify(batch.map((invite) => OWN_FIELDS.map((name) => invite[name])))}) wanted`,
    obstacle: sql`(case when not ${couldIssue(ctx, actor, { ...powersOf(batch[0]), role })} then 'forbidden'
      when exists (select 1 from ${invites} where ${invites.email} = ${email} and (${status} = 'rejected'
        or ${status} in ('pending', 'used') and ${rankOf(ctx, invites.role)} >= ${rankOf(ctx, role)})) then 'invited' end)`,
  };
}

const selectObstacles = ({ from, obstacle }: ReturnType<typeof asRows>) =>
  rows(
    db
      .select({ obstacle: asValue<Obstacle | null>(obstacle) })
      .from(from)
      .orderBy(sql`wanted.key`),
  ).map((found) => found.map((each) => each.obstacle));

/** What stands in the way of each, in order. */
export const tryBatch = (
  ctx: Context,
  actor: Actor,
  require: Rules,
  batch: [NewInvite, ...NewInvite[]],
): Promise<(Obstacle | null)[]> => read(ctx, { require, result: selectObstacles(asRows(ctx, actor, batch)) });

/** Stores those that pass, in one change. One that is not stored and has no obstacle drew a code that is taken. */
export function storeBatch(
  ctx: Context,
  actor: Actor,
  require: Rules,
  batch: [NewInvite, ...NewInvite[]],
  once: string | undefined,
): Promise<{ stored: Invite[]; obstacles: (Obstacle | null)[] }> {
  const [shared] = batch;
  const wanted = asRows(ctx, actor, batch);
  const changeId = newChangeId(ctx);
  const json = (value: unknown) => (value === null ? null : JSON.stringify(value));
  return change(ctx, {
    id: changeId,
    require,
    event: { type: 'invite.bulk_requested', by: actor, data: { rows: batch.length } },
    also: [
      {
        type: 'invite.created',
        by: actor,
        userId: actor.userId,
        inviteId: id,
        data: { bulk: true },
        for: sql`from ${wanted.from} where ${wanted.obstacle} is null and not exists (select 1 from invites where code_key = ${codeKey})`,
      },
    ],
    write: [
      db.run(
        sql`insert into invites (${sql.raw(OWN_FIELDS.join(', '))}, created_by_id, key_id, from_allowance, max_uses, auto_approve,
            share_inviter_name, redirect_to, quota, metadata, expires_at, created_at)
          select ${id}, ${code}, ${codeKey}, ${email}, ${role}, ${note}, ${actor.userId}, ${makerOf(actor).key_id}, false, ${shared.max_uses}, ${shared.auto_approve},
            ${shared.share_inviter_name}, ${shared.redirect_to}, ${json(shared.quota)}, ${json(shared.metadata)},
            ${shared.expires_at?.getTime() ?? null}, ${shared.created_at.getTime()}
          from ${wanted.from} where ${id} in ${subjectsOf(changeId, 'invite_id')}`,
      ),
    ],
    result: (done) =>
      gather({
        stored: rows(
          db
            .select(inviteFields(ctx, actor))
            .from(invites)
            .where(inArray(invites.id, subjectsOf(done.changeId, 'invite_id')))
            .orderBy(invites.id),
        ).map((found) => found.map((row) => toInvite(ctx, row))),
        obstacles: selectObstacles(wanted),
      }),
    once,
    bulk: true,
  });
}
