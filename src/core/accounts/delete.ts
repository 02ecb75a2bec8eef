import { mustNotBeCreatorOfKey } from '../access/rules.ts';
import type { Context } from '../context.ts';
import type { WithReason } from '../fields.ts';
import type { KeyAndWebhookIds } from '../moderation/revocation.ts';
import { revocation } from '../moderation/revocation.ts';
import { endGrantsOf } from '../oidc/end-grants.ts';
import type { Change } from '../operations/change.ts';
import { change } from '../operations/change.ts';
import { operation } from '../operations/operation.ts';
import { eraseUser } from './erase.ts';
import { UserDeleted } from './events.ts';
import type { UserRow } from './row.ts';
import { userById } from './row.ts';
import { mustKeepAnAdmin } from './rules.ts';
import type { CurrentPassword } from './sensitive-change.ts';
import { sensitiveChange } from './sensitive-change.ts';

function deletion(ctx: Context, user: UserRow, reason?: string): Change<void> {
  return {
    events: [UserDeleted({ userId: user.id, reason })],
    write: endGrantsOf(user.id),
    afterJobs: eraseUser(ctx, user),
    ensure: mustKeepAnAdmin,
  };
}

export const deleteOwnAccount = operation(
  'member',
  (ctx, caller, input: CurrentPassword): Promise<void> =>
    sensitiveChange(ctx, caller, input, (user) => deletion(ctx, user)),
);

export const deleteUser = operation(
  'admin',
  (ctx, caller, id: string, { reason }: WithReason, revoke?: KeyAndWebhookIds): Promise<void> => {
    const user = userById(ctx, id);
    const deleted = deletion(ctx, user, reason);
    const revoked = revocation(ctx, caller, revoke);
    return change(ctx, caller, {
      ...deleted,
      require: [
        user.mustExist(),
        user.mustBeManageableBy(caller),
        user.mustNotBeOwnAccountOf(caller),
        mustNotBeCreatorOfKey(caller, id),
        revoked.require,
      ],
      events: [...deleted.events, ...revoked.events],
      write: [deleted.write, revoked.write],
    });
  },
);
