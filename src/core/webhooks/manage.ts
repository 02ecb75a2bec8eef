import { Buffer } from 'node:buffer';
import { eq, sql } from 'drizzle-orm';
import * as z from 'zod';
import { change } from '../../db/change.ts';
import { EVENT_TYPES } from '../../db/events.ts';
import { type Page, type PageInput, paged } from '../../db/paging.ts';
import { db, first } from '../../db/query.ts';
import { read } from '../../db/read.ts';
import { type Rule, rule } from '../../db/rule.ts';
import { invalid } from '../../refusal.ts';
import { isLoopback } from '../../settings/kinds.ts';
import { phrase } from '../../wording/translate.ts';
import type { Actor } from '../access/caller.ts';
import { isAdminInPerson } from '../access/rules.ts';
import type { Context } from '../context.ts';
import * as field from '../fields.ts';
import { jobs } from '../jobs/jobs.sql.ts';
import { keyedHash, newNonce } from '../secrets.ts';
import { deliveriesOf } from './deliveries.ts';
import { webhooks } from './webhooks.sql.ts';

const MOST_WEBHOOKS = 20;

export const webhookInput = z.strictObject({
  url: field.filled(),
  events: z
    .array(z.enum(EVENT_TYPES, phrase('Unknown event type.')), phrase('Use a list of event types.'))
    .min(1, phrase('List at least one event, or omit this field to receive all events.'))
    .transform((types) => [...new Set(types)])
    .nullish(),
});

export const webhookShape = z
  .object({ id: z.string(), url: z.string(), events: z.array(z.string()).nullable(), created_at: z.date() })
  .meta({ id: 'Webhook' });
export type Webhook = z.output<typeof webhookShape>;

/** Asked again before each delivery, as a database can move from a laptop to the web. */
export function mayReceive({ settings }: Context, address: string): boolean {
  const url = URL.parse(address);
  if (!url || url.username || url.password) return false;
  if (isLoopback(url)) return /^https?:$/.test(url.protocol) && isLoopback(new URL(settings.PUBLIC_URL));
  return url.protocol === 'https:';
}

export const signingKey = (ctx: Context, { id, nonce }: { id: string; nonce: string }): Buffer =>
  Buffer.from(keyedHash(ctx, 'webhook', id, nonce), 'base64url');

export const isWebhook = (id: string): Rule =>
  rule(sql`exists (select 1 from webhooks where id = ${id})`, 'NOT_FOUND', {
    message: phrase('Webhook not found.'),
  });

export async function createWebhook(
  ctx: Context,
  actor: Actor,
  { url, events = null }: z.output<typeof webhookInput>,
): Promise<Webhook & { secret: string }> {
  if (!mayReceive(ctx, url))
    throw invalid(
      'url',
      phrase("Use an https URL with no username or password. Loopback hosts such as localhost aren't allowed."),
    );
  const webhook = { id: ctx.newId(), url, events, nonce: newNonce(ctx), created_at: new Date(ctx.now()) };
  await change(ctx, {
    require: [
      isAdminInPerson(ctx, actor),
      rule(sql`(select count(*) from webhooks) < ${MOST_WEBHOOKS}`, 'FORBIDDEN', {
        message: phrase('You can have up to {n} webhooks. Delete one first.'),
        values: { n: MOST_WEBHOOKS },
      }),
    ],
    event: { type: 'webhook.created', by: actor, data: { webhook_id: webhook.id } },
    afterJobs: [db.insert(webhooks).values(webhook)],
    once: false,
  });
  return { ...webhook, secret: `whsec_${signingKey(ctx, webhook).toString('base64')}` };
}

export const listWebhooks = (ctx: Context, actor: Actor, page: PageInput): Promise<Page<Webhook>> =>
  read(ctx, {
    require: isAdminInPerson(ctx, actor),
    result: paged(page, webhooks.id, 'newest first', ({ after, order, limit }) =>
      db.select().from(webhooks).where(after).orderBy(order).limit(limit),
    ),
  });

export const findWebhook = (ctx: Context, id: string) =>
  read(ctx, { result: first(db.select().from(webhooks).where(eq(webhooks.id, id))) });

export const deleteWebhook = (ctx: Context, actor: Actor, id: string): Promise<void> =>
  change(ctx, {
    require: [isAdminInPerson(ctx, actor), isWebhook(id)],
    event: { type: 'webhook.deleted', by: actor, data: { webhook_id: id } },
    write: [db.delete(webhooks).where(eq(webhooks.id, id)), db.delete(jobs).where(deliveriesOf(id))],
  });
