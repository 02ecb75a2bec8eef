import type { SQL } from 'drizzle-orm';
import type { Context } from '../core/context.ts';
import type { Job, Subscriber } from '../jobs/subscriber.ts';
import { type Letter, layOut, type SendMail } from './message.ts';

/** One kind of mail. It is written from its frozen payload alone, so that a retry sends the same bytes. */
export interface MailKind<Payload extends { to: string } = { to: string }> extends Omit<Subscriber<Payload>, 'run'> {
  snapshot(ctx: Context): SQL;
  /** Asked just before sending, for a mail that events can overtake. */
  isWanted?(ctx: Context, job: Job<Payload>): Promise<boolean>;
  write(ctx: Context, payload: Payload, job: Job<Payload>): Letter;
}

export const mailer = (send: SendMail, kind: MailKind): Subscriber<{ to: string }> => ({
  personal: true,
  ...kind,
  async run(ctx, job) {
    if (kind.isWanted && !(await kind.isWanted(ctx, job))) return;
    await send(
      layOut(ctx, job.payload.to, `guestlist/${job.event.id}/${job.id}`, kind.write(ctx, job.payload, job)),
      ctx,
    );
  },
});
