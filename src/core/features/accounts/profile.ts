import { ne, sql } from 'drizzle-orm';
import type * as z from 'zod';
import { phrase } from '../../../wording/translate.ts';
import type { Context } from '../../engine/context.ts';
import * as field from '../../engine/fields.ts';
import type { Change } from '../../engine/operations/change.ts';
import { change } from '../../engine/operations/change.ts';
import { operation } from '../../engine/operations/operation.ts';
import type { Part } from '../../engine/operations/part.ts';
import { rule } from '../../engine/rule.ts';
import { changedFields } from '../../model/users/changed-fields.ts';
import { UserUpdated } from '../../model/users/events.ts';
import type { UserRow } from '../../model/users/row.ts';
import { userById } from '../../model/users/row.ts';
import { selectUser } from '../../model/users/select.ts';
import type { User } from '../../model/users/shapes.ts';
import { users } from '../../model/users/users.sql.ts';
import { renaming } from '../usernames/retire.ts';
import { EMAIL_CHANGE_CANCELED, immediateEmailChange, isNewEmailOf, pendingEmailChange } from './email-change.ts';
import { currentPasswordInput, sensitiveChange } from './sensitive-change.ts';

export const profileInput = currentPasswordInput.extend({
  name: field.name.optional(),
  display_name: field.displayName.optional(),
  email: field.email.optional(),
});
type Profile = z.output<typeof profileInput>;

function profileChange(
  ctx: Context,
  user: UserRow,
  { name, display_name, email }: Profile,
  emailWaits: boolean,
  newName?: Part,
): Change<User> {
  const isNewEmail = email ? isNewEmailOf(user, email) : undefined;
  const fields = changedFields({
    name: !!name && user.matches(ne(users.name, name)),
    display_name: display_name !== undefined && user.matches(sql`${users.display_name} is not ${display_name}`),
    email: !emailWaits && isNewEmail,
    pending_email: emailWaits && isNewEmail && sql`${isNewEmail} or ${user.hasPendingEmail}`,
  });
  return {
    events: [UserUpdated({ userId: user.id, data: { fields } })],
    write: display_name !== undefined && user.update({ display_name }),
    parts: [newName, !!email && (emailWaits ? pendingEmailChange : immediateEmailChange)(ctx, user, email)],
    result: selectUser(ctx, user.id),
  };
}

/** A display name logs nobody in, so changing only that needs no password. */
export const updateProfile = operation(
  'member',
  (ctx, caller, input: Profile): Promise<User> =>
    input.display_name !== undefined && !input.name && !input.email
      ? change(ctx, caller, profileChange(ctx, userById(ctx, caller.userId), input, false))
      : sensitiveChange(ctx, caller, input, (user) =>
          profileChange(
            ctx,
            user,
            input,
            ctx.sendsMail && !user.loginIsExternal,
            input.name ? renaming(ctx, user, input.name) : undefined,
          ),
        ),
);

/** It needs no password, as it only leaves the account as it was. */
export const cancelPendingEmail = operation('member', (ctx, caller): Promise<User> => {
  const user = userById(ctx, caller.userId);
  return change(ctx, caller, {
    require: rule(user.hasPendingEmail, 'ALREADY_DECIDED', { message: phrase('No change of email is waiting.') }),
    events: [UserUpdated({ userId: user.id, data: { fields: ['pending_email'] } })],
    write: user.update(EMAIL_CHANGE_CANCELED),
    result: selectUser(ctx, user.id),
  });
});
