import { isNull, sql } from 'drizzle-orm';
import type { MailTemplate } from '../../engine/jobs/mail.ts';
import { eventData } from '../../engine/jobs/subscriber.ts';
import { userSnapshot } from '../../model/users/snapshots.ts';
import { isActiveAt } from '../../model/users/status.ts';
import { users } from '../../model/users/users.sql.ts';
import type { Recipient } from '../accounts/recipient.ts';
import { recipientFields } from '../accounts/recipient.ts';
import { InvitesGranted } from './events.ts';

export const invitesGrantedMail: MailTemplate<Recipient & { logs_in_here: number }> = {
  name: 'mail.grant',
  events: [InvitesGranted],
  snapshot: (ctx) =>
    userSnapshot(
      { ...recipientFields, logs_in_here: isNull(users.external_id) },
      sql`${isActiveAt(ctx.now())} and ${users.can_invite} and ${eventData('amount')} > 0`,
    ),
  compose: ({ t, settings }, { name, logs_in_here }, { event }) => {
    const n = Number(event.data.amount);
    return {
      subject: n === 1 ? t('You have a new invite for {site}') : t('You have {n} new invites for {site}', { n }),
      body: [
        t('Hi {name},', { name }),
        t('Know someone who belongs at {site}? You can invite them now.'),
        !!logs_in_here && { label: t('View your invites'), url: `${settings.PUBLIC_URL}/invites` },
      ],
    };
  },
};
