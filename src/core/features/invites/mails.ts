import { isNotNull, sql } from 'drizzle-orm';
import { formatUtcTime } from '../../../wording/time.ts';
import { lowestRole, roleRank } from '../../engine/callers/roles.ts';
import type { Context } from '../../engine/context.ts';
import type { MailContent, MailTemplate } from '../../engine/jobs/mail.ts';
import { inviteUrl } from '../../model/invites/codes.ts';
import { InviteCreated, InviteRenewed, InviteResent } from '../../model/invites/events.ts';
import { invites } from '../../model/invites/invites.sql.ts';
import { sharedInviterName } from '../../model/invites/select.ts';
import { inviteSnapshot } from '../../model/invites/snapshots.ts';
import { roleWaitsForConfirmation } from '../../model/invites/status.ts';
import { inviteEmailIsStillDue } from './mailing.ts';

interface InvitePayload {
  to: string;
  code: string;
  role: string;
  inviter: string | null;
  expires_at: number | null;
  /** The invitee's current role, or null if they have no account. */
  their_role: string | null;
  has_groups?: number;
}

function describeInvite(ctx: Context, { to, code, role, their_role, has_groups }: InvitePayload): MailContent['body'] {
  const { t } = ctx;
  const url = inviteUrl(ctx, code);
  if (!their_role) {
    const roleNotice =
      role !== lowestRole(ctx) &&
      (roleWaitsForConfirmation(ctx, { email: to, role })
        ? t("You'll get the {role} role when you confirm your email.", { role })
        : t("You'll join with the {role} role.", { role }));
    return [
      t('{site} is invite-only, and only you can use this invite.'),
      roleNotice,
      { label: t('View invite'), url },
    ];
  }
  if (has_groups)
    return [
      t('You already have an account. Log in and accept the invite to get access.'),
      { label: t('View invite'), url },
    ];
  return roleRank(ctx, role) > roleRank(ctx, their_role)
    ? [
        t('You already have an account. Log in and accept the invite to get the {role} role.', { role }),
        { label: t('View invite'), url },
      ]
    : [t('You already have an account, so you can ignore or decline this invite.'), { label: t('View invite'), url }];
}

export const inviteMail: MailTemplate<InvitePayload> = {
  name: 'mail.invitation',
  events: [InviteCreated, InviteResent, InviteRenewed],
  wants: ({ hints }) => !hints?.hasNoEmail,
  snapshot: () =>
    inviteSnapshot(
      {
        to: invites.email,
        code: invites.code,
        role: invites.role,
        inviter: sharedInviterName,
        expires_at: invites.expires_at,
        has_groups: isNotNull(invites.groups),
        their_role: sql`(select role from users where email = ${invites.email})`,
      },
      sql`${invites.email} is not null`,
    ),
  refresh: async (ctx, payload, job) =>
    (await inviteEmailIsStillDue(ctx, payload.code, job.id)) ? payload : undefined,
  compose(ctx, invite) {
    const { t } = ctx;
    const { inviter: name, expires_at } = invite;
    const subject = name ? t('{name} invites you to {site}', { name }) : t('You are invited to {site}');
    return {
      subject,
      body: [
        `${subject}.`,
        ...describeInvite(ctx, invite),
        expires_at !== null && t('This invite expires on {date}.', { date: formatUtcTime(expires_at) }),
        t("If you don't want this invite, you can decline it on the same page."),
      ],
    };
  },
};
