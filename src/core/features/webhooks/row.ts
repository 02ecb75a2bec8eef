import type { SQL, SQLWrapper } from 'drizzle-orm';
import { eq, sql } from 'drizzle-orm';
import type { Statement } from '../../../db/query.ts';
import { db } from '../../../db/query.ts';
import { rowWhere } from '../../../db/row.ts';
import { HOUR } from '../../../settings/duration.ts';
import { phrase } from '../../../wording/translate.ts';
import type { Context } from '../../engine/context.ts';
import type { Destination } from '../../engine/destination.ts';
import { targetName, targetNameSql } from '../../engine/destination.ts';
import { destinationByName, isDisabled } from '../../engine/jobs/destination-row.ts';
import { destinations } from '../../engine/jobs/destinations.sql.ts';
import { SAME_ZONE_ADVICE } from '../../engine/jobs/endpoint.ts';
import { jobs } from '../../engine/jobs/jobs.sql.ts';
import type { Rule } from '../../engine/rule.ts';
import { rule } from '../../engine/rule.ts';
import { webhooks } from './webhooks.sql.ts';

export const WEBHOOK: Destination = {
  name: 'webhook',
  label: phrase('A webhook'),
  advice: {
    down: phrase('Fix the endpoint, or delete the webhook. Waiting deliveries are sent when it recovers.'),
    same_zone: SAME_ZONE_ADVICE,
    gone: phrase('The webhook is disabled and gets no new events. Enable it again, or delete it.'),
  },
  longestWait: HOUR,
  urlOf: (id) => sql`(select url from webhooks where id = ${id})`,
};

export const isWebhookDisabled = (id: SQLWrapper): SQL =>
  sql`exists (select 1 from destinations where name = ${targetNameSql(WEBHOOK, id)} and ${isDisabled})`;

/** One webhook. Its deliveries are jobs. */
export function webhookById(id: string) {
  const row = rowWhere(webhooks, eq(webhooks.id, id));
  const name = targetName(WEBHOOK, id);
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
