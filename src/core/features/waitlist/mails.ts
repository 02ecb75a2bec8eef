import { eq, sql } from 'drizzle-orm';
import { rowWhere } from '../../../db/row.ts';
import { HOUR } from '../../../settings/duration.ts';
import { events } from '../../engine/events/events.sql.ts';
import type { MailTemplate } from '../../engine/jobs/mail.ts';
import { keepIf } from '../accounts/mailed-links.ts';
import { WaitlistRequested } from './events.ts';
import { TIME_TO_CONFIRM, waitlistConfirmUrl } from './join.ts';
import { waitlist } from './waitlist.sql.ts';

export const waitlistMail: MailTemplate<{ to: string; id: string; nonce: string }> = {
  name: 'mail.waitlist',
  events: [WaitlistRequested],
  // Anyone can ask for one, so it never uses the quota that is kept for members.
  lane: 'bulk',
  snapshot: () =>
    sql`(select json_object('to', entry.email, 'id', entry.id, 'nonce', request.nonce)
      from waitlist_requests request join waitlist entry on entry.id = request.entry_id where request.event_id = ${events.id})`,
  // The request is deleted when its link expires, so the link can't be renewed.
  refresh: async (ctx, payload, { event }) =>
    ctx.now() + HOUR < event.created_at.getTime() + TIME_TO_CONFIRM
      ? keepIf(ctx, payload, rowWhere(waitlist, eq(waitlist.id, payload.id)).exists)
      : undefined,
  compose: (ctx, { id, nonce }, { event }) => ({
    subject: ctx.t('Confirm your place on the {site} waitlist'),
    body: [
      ctx.t(
        "Confirm that you requested an invite to {site}. If you didn't, ignore this email and we'll delete your details.",
      ),
      { label: ctx.t('Join the waitlist'), url: waitlistConfirmUrl(ctx, id, nonce, event.created_at.getTime()) },
    ],
  }),
};
