import type { SQL } from 'drizzle-orm';
import { and, eq, inArray, isNull, sql } from 'drizzle-orm';
import { combine, type Query } from '../../../../db/query.ts';
import { selectAll } from '../../../../db/select.ts';
import type { Caller } from '../../../engine/callers/caller.ts';
import { rankOf } from '../../../engine/callers/roles.ts';
import type { Context } from '../../../engine/context.ts';
import { thisChange } from '../../../engine/events/this-change.ts';
import { change } from '../../../engine/operations/change.ts';
import type { OperationCaller } from '../../../engine/operations/operation.ts';
import { read } from '../../../engine/operations/read.ts';
import type { Rules } from '../../../engine/rule.ts';
import { BulkInvitesRequested, InviteCreated } from '../../../model/invites/events.ts';
import { invites } from '../../../model/invites/invites.sql.ts';
import { canCreate, creatorKeyId, privilegedOptionsOf } from '../../../model/invites/permissions.ts';
import { selectInvites } from '../../../model/invites/select.ts';
import type { Invite } from '../../../model/invites/shapes.ts';
import { inviteStatus } from '../../../model/invites/status.ts';
import type { NewInvite } from '../options.ts';

/** Why an invite of a batch is not stored. */
export type SkipReason = 'forbidden' | 'already invited';

/** Invites that differ only in id, code, email, role and note. */
export type InviteBatch = [NewInvite, ...NewInvite[]];

const VARYING_FIELDS = ['id', 'code', 'code_key', 'email', 'role', 'note'] as const;

const candidateField = (name: (typeof VARYING_FIELDS)[number]): SQL =>
  sql.raw(`(candidate.value ->> ${VARYING_FIELDS.indexOf(name)})`);

/** The batch as a table named `candidate`, sent as one JSON parameter. */
const asTable = (batch: InviteBatch): SQL =>
  sql`json_each(${JSON.stringify(batch.map((invite) => VARYING_FIELDS.map((name) => invite[name])))}) candidate`;

/** Why a candidate is skipped, or null if it is not. */
function skipReason(ctx: Context, caller: Caller, [shared]: InviteBatch): SQL<SkipReason | null> {
  const [status, role] = [inviteStatus(ctx), candidateField('role')];
  const givesSameGroups = shared.groups ? eq(invites.groups, shared.groups) : sql`true`;
  const isAlreadyInvited = sql`exists (select 1 from ${invites} where ${invites.email} = ${candidateField('email')}
    and (${status} = 'rejected' or ${status} in ('pending', 'used') and ${rankOf(ctx, invites.role)} >= ${rankOf(ctx, role)} and ${givesSameGroups}))`;
  return sql`(case when not (${canCreate(ctx, caller, { ...privilegedOptionsOf(shared), role })}) then 'forbidden'
    when ${isAlreadyInvited} then 'already invited' end)`;
}

const selectSkipReasons = (ctx: Context, caller: Caller, batch: InviteBatch): Query<(SkipReason | null)[]> =>
  selectAll({ reason: skipReason(ctx, caller, batch) }, { from: asTable(batch), orderBy: sql`candidate.key` }).map(
    (rows) => rows.map(({ reason }) => reason),
  );

export interface BatchOutcome {
  stored: Invite[];
  /** One for each invite of the batch, in order. An invite with no reason that was not stored has a code that is taken. */
  skipReasons: (SkipReason | null)[];
}

/** A dry run of `storeBatch`. */
export const checkBatch = (
  ctx: Context,
  caller: OperationCaller,
  require: Rules,
  batch: InviteBatch,
): Promise<BatchOutcome> =>
  read(ctx, caller, {
    require,
    result: selectSkipReasons(ctx, caller, batch).map((skipReasons) => ({ stored: [], skipReasons })),
  });

/** Stores the invites that pass, in one change. */
export function storeBatch(
  ctx: Context,
  caller: OperationCaller,
  require: Rules,
  batch: InviteBatch,
): Promise<BatchOutcome> {
  const [shared] = batch;
  const json = (value: unknown) => (value === null ? null : JSON.stringify(value));
  const hasUnusedCode = sql`not exists (select 1 from invites where code_key = ${candidateField('code_key')})`;
  return change(ctx, caller, {
    require,
    events: [
      BulkInvitesRequested({ data: { rows: batch.length } }),
      InviteCreated({
        forEach: asTable(batch),
        when: and(isNull(skipReason(ctx, caller, batch)), hasUnusedCode),
        userId: caller.userId,
        inviteId: candidateField('id'),
        data: { bulk: true },
      }),
    ],
    // The events have picked the invites that pass.
    write: sql`insert into invites (${sql.raw(VARYING_FIELDS.join(', '))}, created_by_id, key_id, from_allowance, max_uses,
        auto_approve, share_inviter_name, redirect_to, quota, groups, metadata, membership_duration, expires_at, created_at)
      select ${sql.join(VARYING_FIELDS.map(candidateField), sql`, `)}, ${thisChange.actorId}, ${creatorKeyId(caller)}, false, ${shared.max_uses},
        ${shared.auto_approve}, ${shared.share_inviter_name}, ${shared.redirect_to}, ${json(shared.quota)}, ${json(shared.groups)}, ${json(shared.metadata)}, ${shared.membership_duration},
        ${shared.expires_at?.getTime() ?? null}, ${shared.created_at.getTime()}
      from ${asTable(batch)} where ${candidateField('id')} in ${thisChange.inviteIds}`,
    result: combine({
      stored: selectInvites(ctx, caller, inArray(invites.id, thisChange.inviteIds)),
      skipReasons: selectSkipReasons(ctx, caller, batch),
    }),
    bulk: true,
  });
}
