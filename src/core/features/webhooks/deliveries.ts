import { eq, isNull, sql } from 'drizzle-orm';
import type { Page, PageInput } from '../../../db/paging.ts';
import { selectPage } from '../../../db/paging.ts';
import { rowWhere } from '../../../db/row.ts';
import { selectOne } from '../../../db/select.ts';
import { allOf } from '../../../db/sql.ts';
import { phrase } from '../../../wording/translate.ts';
import { events } from '../../engine/events/events.sql.ts';
import { jobs } from '../../engine/jobs/jobs.sql.ts';
import { change } from '../../engine/operations/change.ts';
import { operation } from '../../engine/operations/operation.ts';
import { read } from '../../engine/operations/read.ts';
import { rule } from '../../engine/rule.ts';
import { JobRetried } from '../jobs/events.ts';
import type { JobSummary } from '../jobs/manage.ts';
import { dueNow, jobFields } from '../jobs/manage.ts';
import { webhookSnapshot } from './payload.ts';
import { webhookById } from './row.ts';

export const listDeliveries = operation(
  'admin in person',
  (ctx, caller, webhookId: string, page: PageInput): Promise<Page<JobSummary>> => {
    const webhook = webhookById(webhookId);
    return read(ctx, caller, {
      require: webhook.mustExist(),
      result: selectPage(jobFields, { from: jobs, where: webhook.isItsDelivery, order: 'newest first', page }),
    });
  },
);

/** Sends a delivery again, under the same id. One that succeeded has had its payload cleared, and takes a new snapshot. */
export const resendDelivery = operation(
  'admin in person',
  async (ctx, caller, webhookId: string, id: string): Promise<JobSummary> => {
    const webhook = webhookById(webhookId);
    const delivery = rowWhere(jobs, allOf(eq(jobs.id, id), webhook.isItsDelivery));
    const job = await change(ctx, caller, {
      require: [
        rule(delivery.exists, 'NOT_FOUND', { message: phrase('Delivery not found.') }),
        webhook.destination(ctx).mustNotBeDisabled(),
      ],
      events: [JobRetried({ data: { job_id: id } })],
      write: [
        // A join, because the snapshot would be too deep as a subquery.
        sql`update ${jobs} set payload = ${webhookSnapshot(ctx.settings)} from ${events}
          where ${allOf(eq(jobs.id, id), isNull(jobs.payload), eq(events.id, jobs.event_id))}`,
        delivery.update({ ...dueNow(ctx), lease: null }),
        webhook.destination(ctx).tryNow(),
      ],
      result: selectOne(jobFields, delivery),
    });
    ctx.wakeScheduler();
    return job;
  },
);
