import type { SQL } from 'drizzle-orm';
import type { Context } from '../core/context.ts';
import type { Job, Subscriber } from '../jobs/subscriber.ts';
import { type MailContent, renderMail, type SendMail } from './message.ts';

/** One type of email. It is composed only from the job's stored payload, so that a retry sends the same bytes. */
export interface MailTemplate<Payload extends { to: string } = { to: string }>
  extends Omit<Subscriber<Payload>, 'run'> {
  snapshot(ctx: Context): SQL;
  /** Checked just before sending, for an email that later events can make obsolete. */
  shouldSend?(ctx: Context, job: Job<Payload>): Promise<boolean>;
  compose(ctx: Context, payload: Payload, job: Job<Payload>): MailContent;
}

export const mailSubscriber = (send: SendMail, template: MailTemplate): Subscriber<{ to: string }> => ({
  personal: true,
  ...template,
  async run(ctx, job) {
    if (template.shouldSend && !(await template.shouldSend(ctx, job))) return;
    await send(
      renderMail(ctx, job.payload.to, `guestlist/${job.event.id}/${job.id}`, template.compose(ctx, job.payload, job)),
      ctx,
    );
  },
});
