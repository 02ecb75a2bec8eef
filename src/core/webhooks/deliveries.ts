import { and, eq, type SQL, sql } from 'drizzle-orm';
import { events } from '../../db/change.sql.ts';
import { change } from '../../db/change.ts';
import { type Page, type PageInput, paged } from '../../db/paging.ts';
import { db, only } from '../../db/query.ts';
import { read } from '../../db/read.ts';
import { rule } from '../../db/rule.ts';
import { phrase } from '../../wording/translate.ts';
import type { Actor } from '../access/caller.ts';
import { isAdminInPerson } from '../access/rules.ts';
import type { Context } from '../context.ts';
import { jobs } from '../jobs/jobs.sql.ts';
import { dueAgain, type JobSummary, jobFields } from '../jobs/manage.ts';
import { isWebhook } from './manage.ts';
import { frozenNews } from './payload.ts';

export const WEBHOOK_JOB = 'webhook';

export const deliveriesOf = (webhookId: string): SQL => eq(jobs.subscriber, `${WEBHOOK_JOB}:${webhookId}`);

export const listDeliveries = (
  ctx: Context,
  actor: Actor,
  webhookId: string,
  page: PageInput,
): Promise<Page<JobSummary>> =>
  read(ctx, {
    require: [isAdminInPerson(ctx, actor), isWebhook(webhookId)],
    result: paged(page, jobs.id, 'newest first', ({ after, order, limit }) =>
      db
        .select(jobFields)
        .from(jobs)
        .where(and(deliveriesOf(webhookId), after))
        .orderBy(order)
        .limit(limit),
    ),
  });

/** Sends a delivery again, under the same id. One that arrived has lost its copy of the data, and takes a new one. */
export async function resendDelivery(ctx: Context, actor: Actor, webhookId: string, id: string): Promise<JobSummary> {
  const delivery = and(eq(jobs.id, id), deliveriesOf(webhookId));
  const job = await change(ctx, {
    require: [
      isAdminInPerson(ctx, actor),
      rule(sql`exists (select 1 from ${jobs} where ${delivery})`, 'NOT_FOUND', {
        message: phrase('Delivery not found.'),
      }),
    ],
    event: { type: 'job.retried', by: actor, data: { job_id: id } },
    write: [
      db
        .update(jobs)
        .set({
          ...dueAgain(ctx),
          lease: null,
          payload: sql`coalesce(${jobs.payload}, (select ${frozenNews(ctx.settings)} from ${events} where ${events.id} = ${jobs.event_id}))`,
        })
        .where(delivery),
    ],
    result: only(db.select(jobFields).from(jobs).where(delivery)),
  });
  ctx.wakeJobs();
  return job;
}
