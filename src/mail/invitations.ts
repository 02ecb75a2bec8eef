import { eq, sql } from 'drizzle-orm';
import { lowestRole, roleRank } from '../core/access/roles.ts';
import type { Context } from '../core/context.ts';
import { inviteUrl } from '../core/invites/codes.ts';
import { invites } from '../core/invites/invites.sql.ts';
import { inviteByCode } from '../core/invites/row.ts';
import { sharedInviterName } from '../core/invites/select.ts';
import { inviteSnapshot } from '../core/jobs/snapshots.ts';
import { utcMinute } from '../wording/time.ts';
import type { MailKind } from './mailer.ts';
import type { Letter } from './message.ts';
import { stillHolds } from './wanted.ts';

interface Invitation {
  to: string;
  code: string;
  role: string;
  inviter: string | null;
  expires_at: number | null;
  /** Null for a newcomer. */
  their_role: string | null;
}

function offer(ctx: Context, { code, role, their_role }: Invitation): Letter['body'] {
  const { t } = ctx;
  const url = inviteUrl(ctx, code);
  if (!their_role) {
    const as = role !== lowestRole(ctx) && t("You'll join with the {role} role.", { role });
    return [t('{site} is invite-only, and only you can use this invite.'), as, { label: t('View invite'), url }];
  }
  return roleRank(ctx, role) > roleRank(ctx, their_role)
    ? [
        t('You already have an account. Log in and accept the invite to get the {role} role.', { role }),
        { label: t('View invite'), url },
      ]
    : [t("You already have an account, so you don't need to do anything."), { label: t('View invite'), url }];
}

export const invitationMail: MailKind<Invitation> = {
  name: 'mail.invitation',
  events: ['invite.created', 'invite.resent', 'invite.renewed'],
  snapshot: () =>
    inviteSnapshot(
      {
        to: invites.email,
        code: invites.code,
        role: invites.role,
        inviter: sharedInviterName,
        expires_at: invites.expires_at,
        their_role: sql`(select role from users where email = ${invites.email})`,
      },
      sql`${invites.email} is not null`,
    ),
  isWanted: (ctx, { payload }) => stillHolds(ctx, eq(inviteByCode(ctx, payload.code).status, 'pending')),
  write(ctx, invitation) {
    const { t } = ctx;
    const { inviter: name, expires_at } = invitation;
    const subject = name ? t('{name} invites you to {site}', { name }) : t('You are invited to {site}');
    return {
      subject,
      body: [
        `${subject}.`,
        ...offer(ctx, invitation),
        expires_at !== null && t('This invite expires on {date}.', { date: utcMinute(expires_at) }),
        t("If you don't want this invite, you can decline it on the same page."),
      ],
    };
  },
};
