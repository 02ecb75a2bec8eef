import { eq } from 'drizzle-orm';
import type { Statement } from '../../db/query.ts';
import { db } from '../../db/query.ts';
import { rowWhere } from '../../db/row.ts';
import { phrase } from '../../wording/translate.ts';
import { jobs } from '../jobs/jobs.sql.ts';
import type { Rule } from '../operations/rule.ts';
import { rule } from '../operations/rule.ts';
import { webhooks } from './webhooks.sql.ts';

export const WEBHOOK_JOB = 'webhook';

/** One webhook. Its deliveries are jobs. */
export function webhookById(id: string) {
  const row = rowWhere(webhooks, eq(webhooks.id, id));
  const isItsDelivery = eq(jobs.subscriber, `${WEBHOOK_JOB}:${id}`);
  return {
    ...row,
    /** Over the columns of `jobs`. */
    isItsDelivery,
    deleteWithDeliveries: (): Statement[] => [row.delete(), db.delete(jobs).where(isItsDelivery)],
    mustExist: (): Rule => rule(row.exists, 'NOT_FOUND', { message: phrase('Webhook not found.') }),
  };
}
