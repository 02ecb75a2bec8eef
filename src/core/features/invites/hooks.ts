import { combine, constant } from '../../../db/query.ts';
import { Refusal } from '../../../refusal.ts';
import type { Context } from '../../engine/context.ts';
import type { OperationCaller } from '../../engine/operations/operation.ts';
import { readBeforeChange } from '../../engine/operations/read.ts';
import type { Rules } from '../../engine/rule.ts';
import { mustFailWith } from '../../engine/rule.ts';
import type { InviteRow } from '../../model/invites/row.ts';
import { selectInviteWithCode } from '../../model/invites/select.ts';
import type { Invite } from '../../model/invites/shapes.ts';
import { selectUserOrNull } from '../../model/users/select.ts';
import type { User } from '../../model/users/shapes.ts';
import type { InviteAction, InviteAttempt } from './hook-types.ts';
import { inviteHooks } from './hook-types.ts';

/** Calls the operator's permission function and before-hook, and returns their refusal if there is one. */
export async function askHooks(
  ctx: Context,
  action: InviteAction,
  attempt: InviteAttempt,
): Promise<Refusal | undefined> {
  const hooks = inviteHooks(ctx);
  const can = hooks[`can${action}Invite`];
  if (can && !(await can(attempt))) return new Refusal('FORBIDDEN');
  const message = await hooks[`before${action}Invite`]?.(attempt);
  return message && typeof message === 'string' ? new Refusal('FORBIDDEN', { message }) : undefined;
}

/** A code is drawn before the change that checks the caller, so a site with a `generateCode` hook checks them first. */
export async function checkCallerBeforeCodeHook(ctx: Context, caller: OperationCaller): Promise<void> {
  if (inviteHooks(ctx).generateCode) await readBeforeChange(ctx, caller, {});
}

interface HookInput {
  /** A stored invite, or a function that previews the one that is about to be created. */
  invite: InviteRow | ((creator: User | null) => Invite);
  /** The hooks are called only for an attempt that these rules allow. */
  require?: Rules;
  /** The fields of a stored invite that are about to change. */
  changes?: Partial<Invite>;
  newcomer?: InviteAttempt['newcomer'];
}

/**
 * Asks the operator's hooks about an attempt, and returns their answer as rules for the change.
 * It costs one read on a site that has such hooks, and nothing on a site that has none.
 */
export async function runBeforeHooks(
  ctx: Context,
  caller: OperationCaller,
  action: InviteAction,
  { invite, require, changes, newcomer }: HookInput,
): Promise<Rules> {
  const hooks = inviteHooks(ctx);
  if (!hooks[`can${action}Invite`] && !hooks[`before${action}Invite`]) return [];
  const inviteIsNew = typeof invite === 'function';
  const actor = newcomer ? constant(null) : selectUserOrNull(ctx, caller.userId);
  try {
    const found = await readBeforeChange(ctx, caller, {
      require,
      result: combine({
        actor,
        invite: inviteIsNew
          ? actor.map(invite)
          : selectInviteWithCode(ctx, invite).map((stored) => ({ ...stored, ...changes })),
      }),
    });
    const refusal = await askHooks(ctx, action, { ...found, newAccount: !!newcomer, newcomer });
    if (refusal) throw refusal;
    return !inviteIsNew && invite.mustStillBe(found.invite.id);
  } catch (error) {
    return mustFailWith(error);
  }
}
