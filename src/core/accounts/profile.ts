import { ne } from 'drizzle-orm';
import type * as z from 'zod';
import { phrase } from '../../wording/translate.ts';
import * as field from '../fields.ts';
import { change } from '../operations/change.ts';
import { operation } from '../operations/operation.ts';
import { rule } from '../operations/rule.ts';
import { NO_PENDING_EMAIL, users } from './accounts.sql.ts';
import { changedFields } from './changed-fields.ts';
import { immediateEmailChange, pendingEmailChange } from './email-change.ts';
import { UserUpdated } from './events.ts';
import { userById } from './row.ts';
import { mustBeUnusedUsername } from './rules.ts';
import { selectUser } from './select.ts';
import { currentPasswordInput, sensitiveChange } from './sensitive-change.ts';
import type { User } from './shapes.ts';

export const profileInput = currentPasswordInput.extend({ name: field.name.optional(), email: field.email.optional() });

export const updateProfile = operation(
  'member',
  (ctx, caller, { name, email, ...password }: z.output<typeof profileInput>): Promise<User> =>
    sensitiveChange(ctx, caller, password, (user) => {
      const planEmailChange = ctx.sendsMail && !user.loginIsExternal ? pendingEmailChange : immediateEmailChange;
      const emailChange = email ? planEmailChange(ctx, user, email) : undefined;
      const fields = changedFields({
        name: !!name && user.matches(ne(users.name, name)),
        ...emailChange?.changedFields,
      });
      return {
        require: [!!name && mustBeUnusedUsername(name, user), emailChange?.require],
        events: [UserUpdated({ userId: user.id, data: { fields } })],
        write: [!!name && user.update({ name }), emailChange?.write],
        afterJobs: emailChange?.afterJobs,
        result: selectUser(ctx, user.id),
      };
    }),
);

/** It needs no password, as it only leaves the account as it was. */
export const cancelPendingEmail = operation('member', (ctx, caller): Promise<User> => {
  const user = userById(ctx, caller.userId);
  return change(ctx, caller, {
    require: rule(user.hasPendingEmail, 'ALREADY_DECIDED', { message: phrase('No change of email is waiting.') }),
    events: [UserUpdated({ userId: user.id, data: { fields: ['pending_email'] } })],
    write: user.update(NO_PENDING_EMAIL),
    result: selectUser(ctx, user.id),
  });
});
