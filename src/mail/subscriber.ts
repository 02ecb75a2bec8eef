import type { SQL } from 'drizzle-orm';
import { or, sql } from 'drizzle-orm';
import type { Context } from '../core/engine/context.ts';
import { events } from '../core/engine/events/events.sql.ts';
import type { MailPayload, MailTemplate } from '../core/engine/jobs/mail.ts';
import { MAIL } from '../core/engine/jobs/mail.ts';
import type { Subscriber } from '../core/engine/jobs/subscriber.ts';
import { isAboutStranger } from '../core/model/users/strangers.ts';
import { idAt } from '../db/ids.ts';
import { DAY } from '../settings/duration.ts';
import type { SendMail } from './message.ts';
import { renderMail } from './message.ts';

const isRepeatedOften = (ctx: Context, { events: kinds, urgentPerDay }: MailTemplate): SQL | undefined =>
  urgentPerDay === undefined
    ? undefined
    : sql`(select count(*) from events recent where recent.user_id = ${events.user_id} and recent.id > ${idAt(ctx.now() - DAY)}
        and +recent.type in ${kinds.map(({ type }) => type)}) > ${urgentPerDay}`;

export const mailSubscriber = (send: SendMail, template: MailTemplate): Subscriber<MailPayload> => ({
  personal: true,
  destination: MAIL,
  ...template,
  isBulk: (ctx) => or(isAboutStranger, isRepeatedOften(ctx, template)),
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
    ctx.reportResponse?.({ hasDailyQuota: false, ...answer });
  },
});
