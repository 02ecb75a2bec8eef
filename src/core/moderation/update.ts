import * as z from 'zod';
import { invalid } from '../../refusal.ts';
import { quotaInput } from '../../settings/quota.ts';
import { phrase } from '../../wording/translate.ts';
import { mustNotMakeAdminByApiKey } from '../access/rules.ts';
import { UserUpdated } from '../accounts/events.ts';
import { userById } from '../accounts/row.ts';
import { mustKeepAnAdmin } from '../accounts/rules.ts';
import { selectUser } from '../accounts/select.ts';
import type { User } from '../accounts/shapes.ts';
import * as field from '../fields.ts';
import { change } from '../operations/change.ts';
import { operation } from '../operations/operation.ts';

export const updateUserInput = z.strictObject({
  role: field.role.optional(),
  quota: quotaInput.nullish(),
  can_invite: field.boolean.optional(),
  reason: field.note,
});

export const updateUser = operation(
  'admin',
  (ctx, caller, id: string, { reason, ...changes }: z.output<typeof updateUserInput>): Promise<User> => {
    const { role, can_invite } = changes;
    const fields = Object.entries(changes).flatMap(([name, value]) => (value === undefined ? [] : [name]));
    if (!fields.length) throw invalid(undefined, phrase('Include at least one field to update.'));
    if (role) field.checkRole(ctx, role);

    const user = userById(ctx, id);
    return change(ctx, caller, {
      require: [
        user.mustExist(),
        user.mustBeManageableBy(caller),
        !!role && [mustNotMakeAdminByApiKey(caller, role), user.mustNotBecomeExternalAdmin(role)],
      ],
      events: [UserUpdated({ userId: id, reason, data: { fields, role, can_invite } })],
      write: user.update(changes),
      ensure: mustKeepAnAdmin,
      result: selectUser(ctx, id),
    });
  },
);
