import type { SQL } from 'drizzle-orm';
import { sql } from 'drizzle-orm';
import type { Context } from '../core/engine/context.ts';
import type { Job, Subscriber } from '../jobs/subscriber.ts';
import type { MailContent, SendMail } from './message.ts';
import { renderMail } from './message.ts';

interface MailPayload {
  to: string;
  /** When the lifetime of its links starts. */
  at?: number;
}

/** One type of email. It is composed only from the job's payload, so that a retry sends the same bytes. */
export interface MailTemplate<Payload extends MailPayload = MailPayload> extends Omit<Subscriber<Payload>, 'run'> {
  snapshot(ctx: Context): SQL;
  /** Brings the payload's links up to date just before sending. It returns undefined if the email is obsolete. */
  refresh?(ctx: Context, payload: Payload, job: Job<Payload>): Promise<Payload | undefined>;
  compose(ctx: Context, payload: Payload, job: Job<Payload>): MailContent;
}

export const mailSubscriber = (send: SendMail, template: MailTemplate): Subscriber<MailPayload> => ({
  personal: true,
  ...template,
  // An imported account may have no email.
  snapshot: (ctx) =>
    sql`(select value from (select ${template.snapshot(ctx)} as value) where value ->> 'to' is not null)`,
  async run(ctx, job) {
    const payload = template.refresh ? await template.refresh(ctx, job.payload, job) : job.payload;
    if (!payload) return;
    const content = template.compose(ctx, payload, job);
    // With a renewed link it is another email, which the provider must not take for a repeat.
    const { at } = job.payload;
    const showsRenewedLink =
      payload.at !== at && JSON.stringify(content) !== JSON.stringify(template.compose(ctx, { ...payload, at }, job));
    const key = `guestlist/${job.event.id}/${job.id}${showsRenewedLink ? `/${payload.at}` : ''}`;
    const answer = await send(renderMail(ctx, payload.to, key, content), ctx);
    ctx.reportResponse?.(answer);
  },
});
