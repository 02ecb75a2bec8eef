import type { SQL, SQLWrapper } from 'drizzle-orm';
import { eq, sql } from 'drizzle-orm';
import type { Statement } from '../../../db/query.ts';
import { db } from '../../../db/query.ts';
import { rowWhere } from '../../../db/row.ts';
import { phrase } from '../../../wording/translate.ts';
import type { Context } from '../../engine/context.ts';
import { destinationByName, isDisabled } from '../../engine/jobs/destination-row.ts';
import { destinations } from '../../engine/jobs/destinations.sql.ts';
import { jobs } from '../../engine/jobs/jobs.sql.ts';
import type { Rule } from '../../engine/rule.ts';
import { rule } from '../../engine/rule.ts';
import { webhooks } from './webhooks.sql.ts';

export const WEBHOOK_JOB = 'webhook';

export const isWebhookDisabled = (id: SQLWrapper): SQL =>
  sql`exists (select 1 from destinations where name = ${`${WEBHOOK_JOB}:`} || ${id} and ${isDisabled})`;

/** One webhook. Its deliveries are jobs. */
export function webhookById(id: string) {
  const row = rowWhere(webhooks, eq(webhooks.id, id));
  const name = `${WEBHOOK_JOB}:${id}`;
  const isItsDelivery = eq(jobs.subscriber, name);
  return {
    ...row,
    /** Over the columns of `jobs`. */
    isItsDelivery,
    destination: (ctx: Context) => destinationByName(ctx.now(), name),
    deleteWithDeliveries: (): Statement[] => [
      row.delete(),
      db.delete(jobs).where(isItsDelivery),
      db.delete(destinations).where(eq(destinations.name, name)),
    ],
    mustExist: (): Rule => rule(row.exists, 'NOT_FOUND', { message: phrase('Webhook not found.') }),
  };
}
