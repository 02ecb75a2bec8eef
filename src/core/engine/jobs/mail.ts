import type { SQL } from 'drizzle-orm';
import { phrase } from '../../../wording/translate.ts';
import type { Context } from '../context.ts';
import type { Destination } from '../destination.ts';
import type { EventKind } from '../event.ts';
import type { Rule } from '../rule.ts';
import { rule } from '../rule.ts';
import type { Job, Subscriber } from './subscriber.ts';

/** The content of an email, before it is rendered as text and HTML. Falsy parts of the body are skipped. */
export interface MailContent {
  subject: string;
  body: (string | { label: string; url: string } | { quote: string } | { code: string } | false | null | undefined)[];
}

export interface MailPayload {
  to: string;
  /** When the lifetime of its links starts. */
  at?: number;
}

/** One type of email. It is composed only from the job's payload, so that a retry sends the same bytes. */
export interface MailTemplate<Payload extends MailPayload = MailPayload>
  extends Omit<Subscriber<Payload>, 'run' | 'destination' | 'isBulk'> {
  events: readonly EventKind[];
  /**
   * For an email that someone can cause again and again. After this many of its events for one member in a day, it is bulk,
   * and so can't use the quota that is kept for other members.
   */
  urgentPerDay?: number;
  snapshot(ctx: Context): SQL;
  /** Brings the payload's links up to date just before sending. It returns undefined if the email is obsolete. */
  refresh?(ctx: Context, payload: Payload, job: Job<Payload>): Promise<Payload | undefined>;
  compose(ctx: Context, payload: Payload, job: Job<Payload>): MailContent;
}

export const mustSendMail = (ctx: Context): Rule =>
  rule(ctx.sendsMail, 'FORBIDDEN', { message: phrase("This site doesn't send email.") });

/** Resend's default. Its responses say what a team's own limit is. */
const RESEND_PER_SECOND = 5;

export const MAIL: Destination = {
  name: 'mail',
  label: phrase('Email'),
  bulkLabel: phrase('Bulk email'),
  advice: {
    down: phrase("Check the email provider's status. Waiting emails are sent when it recovers."),
    declined: phrase(
      'The provider declined emails to different people in the same way. Check that it lets you send as MAIL_FROM, and that your quota there is not used up. If only those addresses are wrong, the next email that gets through ends the pause.',
    ),
    rejected: phrase(
      "Check the provider's API key, and that the domain of MAIL_FROM is verified. Waiting emails are then sent.",
    ),
    quota: phrase(
      "The provider's quota is used up. Upgrade your plan there, or wait for it to reset. Until then, an admin can create a password link on a member's page.",
    ),
    quota_reserve: phrase(
      "The rest of today's quota is kept for password resets and other urgent emails. Bulk emails continue when it resets, or when you upgrade your plan.",
    ),
  },
  recipientKey: 'to',
  perSecond: ({ MAIL_PROVIDER }, reported) =>
    MAIL_PROVIDER === 'resend' ? (reported ?? RESEND_PER_SECOND) : undefined,
};
