import { gt } from 'drizzle-orm';
import * as z from 'zod';
import { allOf } from '../../../db/sql.ts';
import { invalid } from '../../../refusal.ts';
import { quotaInput } from '../../../settings/quota.ts';
import { phrase } from '../../../wording/translate.ts';
import { mustBeAllowed } from '../../engine/callers/allow.ts';
import type { Caller } from '../../engine/callers/caller.ts';
import { roleRank } from '../../engine/callers/roles.ts';
import type { Context } from '../../engine/context.ts';
import * as field from '../../engine/fields.ts';
import { change } from '../../engine/operations/change.ts';
import { operation } from '../../engine/operations/operation.ts';
import type { Part } from '../../engine/operations/part.ts';
import { part } from '../../engine/operations/part.ts';
import { rule } from '../../engine/rule.ts';
import { emailReplacement, isNewEmailOf } from '../../features/accounts/email-change.ts';
import { applicantLinkReplacement } from '../../features/applications/correct-email.ts';
import { expiryChange } from '../../features/membership/change-expiry.ts';
import { toEventTime } from '../../features/membership/expiry.ts';
import type { KeyAndWebhookIds } from '../../features/moderation/revocation.ts';
import { revocation } from '../../features/moderation/revocation.ts';
import { groupList, mustBeGroups, replacedGroups } from '../../model/groups/membership.ts';
import { changedFields } from '../../model/users/changed-fields.ts';
import { UserUpdated } from '../../model/users/events.ts';
import {
  mustBeRecentToMakeAdmin,
  mustNotBeCreatorOfKey,
  mustNotMakeAdminByApiKey,
} from '../../model/users/role-rules.ts';
import type { UserRow } from '../../model/users/row.ts';
import { userById } from '../../model/users/row.ts';
import { mustBeUnusedEmail, mustKeepAnAdmin } from '../../model/users/rules.ts';
import { selectUser } from '../../model/users/select.ts';
import type { User } from '../../model/users/shapes.ts';
import { mustHaveAuthenticatedRecently } from '../../model/users/two-factor.ts';
import { emailConfirmation } from '../email-confirmation/confirmation.ts';

export const updateUserInput = z.strictObject({
  role: field.role.optional(),
  groups: groupList.optional().meta({ description: 'The whole list.' }),
  quota: quotaInput.nullish(),
  can_invite: field.boolean.optional(),
  display_name: field.displayName.optional(),
  expires_at: field.timestamp
    .nullish()
    .meta({ description: 'When their membership ends. Null is never, and a past time ends it now.' }),
  email: field.email.optional().meta({ description: "It applies at once. Only an admin's own session may set it." }),
  email_verified: field.boolean
    .optional()
    .meta({ description: "Marks the email as confirmed or not. Only an admin's own session may set it." }),
  reason: field.note,
});
type UserUpdate = z.output<typeof updateUserInput>;

const OWN_EMAIL = phrase(
  'To change your own email, use your account page at /account. To vouch for it, run guestlist admin --email.',
);

/** An admin corrects an email, or vouches for one. */
function emailCorrection(
  ctx: Context,
  caller: Caller,
  user: UserRow,
  { email, email_verified, role }: UserUpdate,
): Part {
  return part({
    // Whoever controls the email can take the account, so this is never for an API key.
    require: [
      mustBeAllowed(ctx, caller, 'admin in person'),
      user.mustNotBeOwnAccountOf(caller, OWN_EMAIL),
      mustHaveAuthenticatedRecently(ctx, caller),
      !!email && mustBeUnusedEmail(email, user),
      !email &&
        rule(user.hasEmail, 'VALIDATION_FAILED', {
          field: 'email_verified',
          message: phrase('This member has no email.'),
        }),
    ],
    parts: [
      !!email && [
        applicantLinkReplacement(ctx, user, allOf(user.isApplicant, isNewEmailOf(user, email))),
        emailReplacement(ctx, user, email),
      ],
      email_verified === false && part({ write: user.update({ email_verified }) }),
      email_verified && emailConfirmation(ctx, user, { newEmail: email, setsRole: !!role }),
    ],
  });
}

/** Many apps read a member's role only at login, so someone who is demoted has to log in to them again. */
const roleChange = (ctx: Context, user: UserRow, role: string): Part =>
  part({
    logout: { userId: user.id, when: gt(user.rank, roleRank(ctx, role)), keepsTokens: true },
    parts: user.accessChange({ role, pending_role: null }),
  });

export const updateUser = operation(
  'admin',
  (ctx, caller, id: string, input: UserUpdate, revoke?: KeyAndWebhookIds): Promise<User> => {
    const { reason, ...changes } = input;
    const { role, groups, quota, can_invite, display_name, expires_at, email, email_verified } = changes;
    const isGiven = Object.fromEntries(Object.entries(changes).map(([name, value]) => [name, value !== undefined]));
    if (!Object.values(isGiven).some(Boolean))
      throw invalid(undefined, phrase('Include at least one field to update.'));
    if (role) field.checkRole(ctx, role);

    const user = userById(ctx, id);

    const fields = changedFields({ ...isGiven, email: !!email && isNewEmailOf(user, email) });
    return change(ctx, caller, {
      require: [
        user.mustExist(),
        user.mustBeManageableBy(caller),
        !!role && [
          mustNotMakeAdminByApiKey(caller, role),
          mustNotBeCreatorOfKey(caller, id),
          user.mustNotBecomeExternalAdmin(role),
          mustBeRecentToMakeAdmin(ctx, caller, role),
        ],
        groups && [mustNotBeCreatorOfKey(caller, id), mustBeGroups(groups)],
      ],
      events: [
        UserUpdated({
          userId: id,
          reason,
          data: {
            fields,
            role,
            groups,
            can_invite,
            email_verified,
            expires_at: toEventTime(expires_at),
          },
        }),
      ],
      write:
        (isGiven.quota || isGiven.can_invite || isGiven.display_name) &&
        user.update({ quota, can_invite, display_name }),
      parts: [
        !!role && roleChange(ctx, user, role),
        groups && replacedGroups(id, groups),
        (!!email || isGiven.email_verified) && emailCorrection(ctx, caller, user, input),
        // An approval by that confirmation sets an expiry too, and the admin's own replaces it.
        expires_at !== undefined && expiryChange(ctx, caller, user, expires_at),
        revocation(ctx, caller, revoke),
      ],
      ensure: mustKeepAnAdmin,
      result: selectUser(ctx, id),
    });
  },
);
