import type * as z from 'zod';
import { db } from '../../../db/query.ts';
import type { Context } from '../../engine/context.ts';
import { thisChange } from '../../engine/events/this-change.ts';
import { change } from '../../engine/operations/change.ts';
import type { OperationCaller } from '../../engine/operations/operation.ts';
import { operation } from '../../engine/operations/operation.ts';
import type { Parts } from '../../engine/operations/part.ts';
import { part } from '../../engine/operations/part.ts';
import type { Rule, Rules } from '../../engine/rule.ts';
import { mustBeGroups } from '../../model/groups/membership.ts';
import { InviteCreated } from '../../model/invites/events.ts';
import { invites } from '../../model/invites/invites.sql.ts';
import { canCreate, creatorKeyId, mustBeAbleToCreate, privilegedOptionsOf } from '../../model/invites/permissions.ts';
import { inviteById } from '../../model/invites/row.ts';
import { selectInvite, selectNewInvite } from '../../model/invites/select.ts';
import type { Invite } from '../../model/invites/shapes.ts';
import { mustBeRecentToMakeAdmin } from '../../model/users/role-rules.ts';
import type { User } from '../../model/users/shapes.ts';
import { finalizeRefunds, mustHaveInviteLeft } from '../allowance/allowance.ts';
import { checkCallerBeforeCodeHook, runBeforeHooks } from './hooks.ts';
import { invitationMailLimit } from './mailing.ts';
import { mustBeUnusedCode, newCode, retryIfCodeTaken } from './new-code.ts';
import type { InviteOptions, InviteSource } from './options.ts';
import { inviteOptions, newInvite, previewNewInvite } from './options.ts';

export const generateInput = inviteOptions.pick({ email: true, note: true, role: true });

/** A one-use invite from the member's own allowance. */
export const generateInvite = operation(
  'member',
  (ctx, caller, options: z.output<typeof generateInput>): Promise<Invite> =>
    insertInvite(ctx, caller, options, {
      source: 'allowance',
      mustBeWithinAllowance: mustHaveInviteLeft(ctx, caller.userId),
      parts: part({ write: finalizeRefunds(ctx, caller.userId) }),
    }),
);

/** An invite with any options, outside the allowance. */
export const createInvite = operation(
  'staff',
  (ctx, caller, options: InviteOptions): Promise<Invite> => insertInvite(ctx, caller, options, { source: 'staff' }),
);

/** What one way of creating an invite adds to the rules, events and writes that they all share. */
interface Additions {
  source: InviteSource;
  /** Checked before the shared rules. */
  require?: Rules;
  mustBeWithinAllowance?: Rule;
  parts?: Parts;
}

export async function insertInvite(
  ctx: Context,
  caller: OperationCaller,
  options: InviteOptions,
  additions: Additions,
): Promise<Invite> {
  async function tryInsert(): Promise<Invite> {
    const invite = newInvite(ctx, options.code ?? (await newCode(ctx, options.token_type)), options, additions.source);
    const mails = invite.email ? invitationMailLimit(ctx, caller) : undefined;
    const require = [
      additions.require,
      mustBeAbleToCreate(ctx, caller, canCreate(ctx, caller, privilegedOptionsOf(invite))),
      mustBeRecentToMakeAdmin(ctx, caller, invite.role),
      mustBeGroups(invite.groups ?? []),
      additions.mustBeWithinAllowance,
      mails?.mustHaveRoom,
      mustBeUnusedCode(invite.code),
    ];
    const preview = (creator: User | null) => previewNewInvite(ctx, invite, creator);
    const created = inviteById(ctx, thisChange.inviteId);

    return change(ctx, caller, {
      require: [require, await runBeforeHooks(ctx, caller, 'Create', { invite: preview, require })],
      events: [InviteCreated({ userId: caller.userId, inviteId: invite.id, hints: { hasNoEmail: !invite.email } })],
      write: [
        mails?.count,
        db.insert(invites).values({ ...invite, created_by_id: thisChange.actorId, key_id: creatorKeyId(caller) }),
      ],
      parts: additions.parts,
      result: selectNewInvite(ctx, created),
      // By the time of a replay, the caller may have lost the right to see the code.
      onReplay: { result: () => selectInvite(ctx, caller, created) },
    });
  }
  if (options.code) return tryInsert();
  await checkCallerBeforeCodeHook(ctx, caller);
  return retryIfCodeTaken(tryInsert);
}
