import { sql } from 'drizzle-orm';
import * as z from 'zod';
import { asBoolean, asDate } from '../../../db/fields.ts';
import { selectOne } from '../../../db/select.ts';
import { operation } from '../../engine/operations/operation.ts';
import { read } from '../../engine/operations/read.ts';
import { invites } from '../../model/invites/invites.sql.ts';
import { inviteByCode } from '../../model/invites/row.ts';
import { inviteGroups, membershipSeconds, sharedInviterName } from '../../model/invites/select.ts';
import { userById } from '../../model/users/row.ts';
import { membershipDurationShape } from '../../model/users/shapes.ts';
import { applicationForm, applicationFormShape, needsReview } from '../applications/form.ts';
import { extensionByInvite, inviterExpiry } from '../membership/expiry.ts';

export const previewShape = z
  .object({
    code: z.string(),
    role: z.string(),
    groups: z.array(z.string()),
    inviter: z.object({ name: z.string() }).nullable(),
    private: z.boolean(),
    email: z.string().nullable(),
    expires_at: z.date().nullable(),
    requires_approval: z.boolean(),
    membership_duration: membershipDurationShape,
    membership_ends_by: z
      .date()
      .nullable()
      .meta({ description: "When the inviter's membership ends, and so the latest that theirs can." }),
    extends_membership: z.boolean().meta({ description: "Accepting it would move the caller's own expiry later." }),
    ...applicationFormShape.shape,
  })
  .meta({ id: 'InvitePreview' });
export type Preview = z.output<typeof previewShape>;

/** Enough for its owner to tell which email is meant: `a•••@e•••.com`. */
const maskEmail = (email: string): string => email.replace(/^(.).*@(.).*(\.[^.]+)$/, '$1•••@$2•••$3');

export const previewInvite = operation('anyone', async (ctx, caller, code: string): Promise<Preview> => {
  const invite = inviteByCode(ctx, code);
  const fields = {
    code: invites.code,
    role: invites.role,
    groups: inviteGroups,
    email: invites.email,
    expires_at: invites.expires_at,
    auto_approve: invites.auto_approve,
    membership_duration: membershipSeconds,
    extends_membership: asBoolean(
      caller.kind === 'anonymous' ? sql`false` : extensionByInvite(ctx, userById(ctx, caller.userId), invite).applies,
    ),
    membership_ends_by: asDate(inviterExpiry(invites.created_by_id)),
    inviterName: sharedInviterName,
    // A member who can see an email invite has that email.
    isMember: asBoolean(sql`${caller.rank} is not null and ${caller.userId} is not null`),
  };
  const { inviterName, email, isMember, auto_approve, ...found } = await read(ctx, caller, {
    require: [invite.mustBeVisibleTo(caller), invite.mustBeUsable()],
    result: selectOne(fields, invite),
  });
  return {
    ...found,
    inviter: inviterName ? { name: inviterName } : null,
    private: email !== null,
    email: email && (isMember ? email : maskEmail(email)),
    requires_approval: needsReview(ctx, { auto_approve }),
    ...applicationForm(ctx, { auto_approve }),
  };
});
