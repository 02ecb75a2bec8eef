import { isNull } from 'drizzle-orm';
import { formatUtcTime } from '../../../wording/time.ts';
import type { Context } from '../../engine/context.ts';
import type { MailTemplate } from '../../engine/jobs/mail.ts';
import { userSnapshot } from '../../model/users/snapshots.ts';
import type { Status } from '../../model/users/status.ts';
import { users } from '../../model/users/users.sql.ts';
import type { Recipient } from '../accounts/recipient.ts';
import { greeting, recipientFields } from '../accounts/recipient.ts';
import { noticeIsStillTrue } from './announce.ts';
import { UserExpired, UserExpiring, UserRenewed } from './events.ts';

type Member = Recipient & { expires_at: number | null; logs_in_here: number };

const snapshot = () =>
  userSnapshot({ ...recipientFields, expires_at: users.expires_at, logs_in_here: isNull(users.external_id) });

/** Such an email is dropped if an admin has changed the date since, or if it is no longer true. */
const whileStatusIs =
  (status: Status) =>
  async (ctx: Context, member: Member): Promise<Member | undefined> =>
    (await noticeIsStillTrue(ctx, member.id, status, member.expires_at)) ? member : undefined;

const dateOf = ({ expires_at }: Member) => ({ date: formatUtcTime(expires_at ?? 0) });

const expiringMail: MailTemplate<Member> = {
  name: 'mail.expiring',
  events: [UserExpiring],
  snapshot,
  refresh: whileStatusIs('active'),
  compose: (ctx, member) => ({
    subject: ctx.t('Your {site} membership ends soon'),
    body: [
      greeting(ctx, member),
      ctx.t('Your membership ends on {date}.', dateOf(member)),
      ctx.t("After that you can't log in, and your unused invites stop working. To stay, ask an admin to extend it."),
      !!member.logs_in_here && { label: ctx.t('View your account'), url: `${ctx.settings.PUBLIC_URL}/account` },
    ],
  }),
};

const expiredMail: MailTemplate<Member> = {
  name: 'mail.expired',
  events: [UserExpired],
  snapshot,
  refresh: whileStatusIs('expired'),
  compose: (ctx, member) => ({
    subject: ctx.t('Your {site} membership has expired'),
    body: [
      greeting(ctx, member),
      ctx.t('Your membership ended on {date}.', dateOf(member)),
      ctx.t('Nothing has been deleted. To come back, ask an admin to extend it.'),
    ],
  }),
};

const renewedMail: MailTemplate<Member> = {
  name: 'mail.renewed',
  events: [UserRenewed],
  snapshot,
  refresh: whileStatusIs('active'),
  compose: (ctx, member) => ({
    subject: ctx.t('Welcome back to {site}'),
    body: [
      greeting(ctx, member),
      ctx.t('An admin has extended your membership.'),
      !!member.expires_at && ctx.t('Your membership ends on {date}.', dateOf(member)),
      !!member.logs_in_here && { label: ctx.t('Log in'), url: `${ctx.settings.PUBLIC_URL}/login` },
    ],
  }),
};

export const membershipMails = [expiringMail, expiredMail, renewedMail];
