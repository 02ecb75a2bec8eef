import { asValue } from '../../../db/fields.ts';
import { selectValue } from '../../../db/select.ts';
import type { Context } from '../../engine/context.ts';
import type { WithReason } from '../../engine/fields.ts';
import { change } from '../../engine/operations/change.ts';
import { operation } from '../../engine/operations/operation.ts';
import type { Part } from '../../engine/operations/part.ts';
import { part } from '../../engine/operations/part.ts';
import { readBeforeChange } from '../../engine/operations/read.ts';
import type { CurrentPassword } from '../../features/accounts/sensitive-change.ts';
import { sensitiveChange } from '../../features/accounts/sensitive-change.ts';
import type { KeyAndWebhookIds } from '../../features/moderation/revocation.ts';
import { revocation } from '../../features/moderation/revocation.ts';
import { usernameRetirement } from '../../features/usernames/retire.ts';
import { UserDeleted } from '../../model/users/events.ts';
import { mustNotBeCreatorOfKey } from '../../model/users/role-rules.ts';
import type { UserRow } from '../../model/users/row.ts';
import { userById } from '../../model/users/row.ts';
import { mustKeepAnAdmin } from '../../model/users/rules.ts';
import { users } from '../../model/users/users.sql.ts';

function deletion(ctx: Context, user: UserRow, name: string | null, reason?: string): Part {
  return part({
    events: [UserDeleted({ userId: user.id, reason })],
    parts: [!!name && usernameRetirement(ctx, user, name), user.erasure()],
    ensure: mustKeepAnAdmin,
  });
}

export const deleteOwnAccount = operation(
  'member',
  (ctx, caller, input: CurrentPassword): Promise<void> =>
    sensitiveChange(ctx, caller, input, (user) => ({ parts: deletion(ctx, user, user.name) })),
);

export const deleteUser = operation(
  'admin',
  async (ctx, caller, id: string, { reason }: WithReason, revoke?: KeyAndWebhookIds): Promise<void> => {
    const user = userById(ctx, id);
    const name = await readBeforeChange(ctx, caller, {
      result: selectValue(asValue<string | null>(user.get(users.name))),
    });
    return change(ctx, caller, {
      require: [
        user.mustExist(),
        user.mustBeManageableBy(caller),
        user.mustNotBeOwnAccountOf(caller),
        mustNotBeCreatorOfKey(caller, id),
      ],
      parts: [deletion(ctx, user, name, reason), revocation(ctx, caller, revoke)],
    });
  },
);
