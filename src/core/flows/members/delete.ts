import type { WithReason } from '../../engine/fields.ts';
import { change } from '../../engine/operations/change.ts';
import { operation } from '../../engine/operations/operation.ts';
import type { Part } from '../../engine/operations/part.ts';
import { part } from '../../engine/operations/part.ts';
import type { CurrentPassword } from '../../features/accounts/sensitive-change.ts';
import { sensitiveChange } from '../../features/accounts/sensitive-change.ts';
import type { KeyAndWebhookIds } from '../../features/moderation/revocation.ts';
import { revocation } from '../../features/moderation/revocation.ts';
import { UserDeleted } from '../../model/users/events.ts';
import { mustNotBeCreatorOfKey } from '../../model/users/role-rules.ts';
import type { UserRow } from '../../model/users/row.ts';
import { userById } from '../../model/users/row.ts';
import { mustKeepAnAdmin } from '../../model/users/rules.ts';

function deletion(user: UserRow, reason?: string): Part {
  return part({
    events: [UserDeleted({ userId: user.id, reason })],
    parts: user.erasure(),
    ensure: mustKeepAnAdmin,
  });
}

export const deleteOwnAccount = operation(
  'member',
  (ctx, caller, input: CurrentPassword): Promise<void> =>
    sensitiveChange(ctx, caller, input, (user) => ({ parts: deletion(user) })),
);

export const deleteUser = operation(
  'admin',
  (ctx, caller, id: string, { reason }: WithReason, revoke?: KeyAndWebhookIds): Promise<void> => {
    const user = userById(ctx, id);
    return change(ctx, caller, {
      require: [
        user.mustExist(),
        user.mustBeManageableBy(caller),
        user.mustNotBeOwnAccountOf(caller),
        mustNotBeCreatorOfKey(caller, id),
      ],
      parts: [deletion(user, reason), revocation(ctx, caller, revoke)],
    });
  },
);
