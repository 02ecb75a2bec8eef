import type { Context } from '../context.ts';
import type { WithReason } from '../fields.ts';
import { change } from '../operations/change.ts';
import type { AuthorizedCaller } from '../operations/operation.ts';
import { operation } from '../operations/operation.ts';
import type { Rules } from '../operations/rule.ts';
import { eraseUser } from './erase.ts';
import { UserDeleted } from './events.ts';
import type { CurrentPassword } from './reauthenticate.ts';
import { reauthenticate } from './reauthenticate.ts';
import type { UserRow } from './row.ts';
import { userById } from './row.ts';
import { mustKeepAnAdmin } from './rules.ts';

const deleteAccount = (
  ctx: Context,
  caller: AuthorizedCaller,
  user: UserRow,
  require: Rules,
  reason?: string,
): Promise<void> =>
  change(ctx, caller, {
    require,
    events: [UserDeleted({ userId: user.id, reason })],
    afterJobs: eraseUser(ctx, user),
    ensure: mustKeepAnAdmin,
  });

export const deleteOwnAccount = operation('member', async (ctx, caller, input: CurrentPassword): Promise<void> => {
  const { user, mustKnowPassword } = await reauthenticate(ctx, caller, input);
  return deleteAccount(ctx, caller, user, mustKnowPassword);
});

export const deleteUser = operation('admin', (ctx, caller, id: string, { reason }: WithReason): Promise<void> => {
  const user = userById(ctx, id);
  return deleteAccount(ctx, caller, user, [user.mustExist(), user.mustBeManageableBy(caller)], reason);
});
