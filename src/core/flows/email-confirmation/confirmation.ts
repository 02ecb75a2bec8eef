// What follows when an email is confirmed, whether by its link, by a password reset or by an admin.

import type { SQL } from 'drizzle-orm';
import { eq, gt, isNull, sql } from 'drizzle-orm';
import { allOf } from '../../../db/sql.ts';
import { systemCaller } from '../../engine/callers/caller.ts';
import { rankOf } from '../../engine/callers/roles.ts';
import type { Context } from '../../engine/context.ts';
import type { Part } from '../../engine/operations/part.ts';
import { part } from '../../engine/operations/part.ts';
import { approval } from '../../features/applications/approval.ts';
import { invites } from '../../model/invites/invites.sql.ts';
import type { InviteRow } from '../../model/invites/row.ts';
import { inviteById } from '../../model/invites/row.ts';
import { hasAuthorizedGrantors } from '../../model/invites/status.ts';
import { UserUpdated } from '../../model/users/events.ts';
import type { UserRow } from '../../model/users/row.ts';
import { isApplicant } from '../../model/users/row.ts';
import { users } from '../../model/users/users.sql.ts';

/** Values for `users`. */
export const EMAIL_CONFIRMED = {
  email_verified: true,
  email_disowned: null,
  email_nonce: null,
  passkey_is_provisional: null,
  confirmed_nonce: sql`coalesce(${users.email_nonce}, ${users.confirmed_nonce})`,
};

/** Whether an applicant who needed no review when they registered would still need none. A deleted invite cannot say. */
function canStillSkipReview(ctx: Context, user: UserRow, invite: InviteRow): SQL {
  const isAuthorized = hasAuthorizedGrantors(ctx, ctx.now());
  return ctx.settings.REQUIRE_APPROVALS
    ? invite.matches(allOf(sql`${invites.auto_approve}`, isAuthorized))
    : sql`(${user.matches(isNull(users.invite_id))} or ${invite.matches(isAuthorized)})`;
}

interface ConfirmationOptions {
  /** The email that is confirmed, if the same change replaces the current one. */
  newEmail?: SQL | string;
  /** The same change gives them a role, which takes the place of a pending one. */
  setsRole?: boolean;
}

/**
 * What confirming an email adds to a change. The role and the approval that waited for it rest on the user's invite, so
 * each is given only if that invite's grantors still could. Otherwise the role is dropped, and staff review them.
 */
export function emailConfirmation(ctx: Context, user: UserRow, { newEmail, setsRole }: ConfirmationOptions = {}): Part {
  const by = systemCaller(ctx);
  const invite = inviteById(ctx, user.get(users.invite_id));
  const getsRole = allOf(
    setsRole ? sql`false` : user.matches(gt(rankOf(ctx, users.pending_role), rankOf(ctx, users.role))),
    invite.matches(allOf(eq(invites.email, newEmail ?? user.get(users.email)), hasAuthorizedGrantors(ctx, ctx.now()))),
  );
  const approved = approval(ctx, user, {
    by,
    when: allOf(
      user.matches(sql`${users.approve_on_confirm} and +${users.status} = 'pending'`),
      canStillSkipReview(ctx, user, invite),
    ),
    data: { automatic: true, by_confirming: true },
  });
  const data = { fields: ['role'], role: user.get(users.pending_role) };
  return part({
    events: [UserUpdated({ by, userId: user.id, inviteId: invite.id, data, when: getsRole })],
    parts: [
      user.accessChange({ role: sql`${users.pending_role}` }, getsRole),
      approved,
      part({
        write: [
          user.update({ ...EMAIL_CONFIRMED, pending_role: null }),
          user.update({ approve_on_confirm: false }, isApplicant),
        ],
      }),
    ],
  });
}
