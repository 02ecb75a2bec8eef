import { sql } from 'drizzle-orm';
import * as z from 'zod';
import { asBoolean } from '../../../db/fields.ts';
import type { Page, PageInput } from '../../../db/paging.ts';
import { selectPage } from '../../../db/paging.ts';
import { db } from '../../../db/query.ts';
import { selectFirst, selectOne } from '../../../db/select.ts';
import { phrase } from '../../../wording/translate.ts';
import type { Context } from '../../engine/context.ts';
import { change } from '../../engine/operations/change.ts';
import { operation } from '../../engine/operations/operation.ts';
import { read } from '../../engine/operations/read.ts';
import { checkOutboundUrl } from '../../engine/outbound-url.ts';
import { rule } from '../../engine/rule.ts';
import type { WithSecretKey } from '../../engine/secrets.ts';
import { keyedHash, newNonce } from '../../engine/secrets.ts';
import { mustHaveAuthenticatedRecently } from '../../model/users/two-factor.ts';
import { announcePauses } from '../destinations/announce.ts';
import { WebhookCreated, WebhookDeleted, WebhookEnabled } from './events.ts';
import { isWebhookDisabled, webhookById } from './row.ts';
import { webhooks } from './webhooks.sql.ts';

const MAX_WEBHOOKS = 20;

export const webhookShape = z
  .object({
    id: z.string(),
    url: z.string(),
    events: z.array(z.string()).nullable(),
    disabled: z.boolean().meta({ description: 'Its endpoint responded with 410.' }),
    created_at: z.date(),
  })
  .meta({ id: 'Webhook' });
export type Webhook = z.output<typeof webhookShape>;

const webhookFields = {
  id: webhooks.id,
  url: webhooks.url,
  events: webhooks.events,
  disabled: asBoolean(isWebhookDisabled(webhooks.id)),
  created_at: webhooks.created_at,
};

export const webhookSigningKey = (key: WithSecretKey, { id, nonce }: { id: string; nonce: string }): Buffer =>
  Buffer.from(keyedHash(key, 'webhook', id, nonce), 'base64url');

export const createWebhook = operation(
  'admin in person',
  async (
    ctx,
    caller,
    { url, events = null }: { url: string; events?: string[] | null },
  ): Promise<Webhook & { secret: string }> => {
    checkOutboundUrl(ctx, 'url', url);
    const webhook = { id: ctx.newId(), url, events, nonce: newNonce(ctx), created_at: new Date(ctx.now()) };
    await change(ctx, caller, {
      require: [
        rule(sql`(select count(*) from webhooks) < ${MAX_WEBHOOKS}`, 'FORBIDDEN', {
          message: phrase('You can have up to {n} webhooks. Delete one first.'),
          values: { n: MAX_WEBHOOKS },
        }),
        mustHaveAuthenticatedRecently(ctx, caller),
      ],
      events: [WebhookCreated({ data: { webhook_id: webhook.id } })],
      // After the jobs, so that it is not told of its own creation before the admin has its secret.
      afterJobs: db.insert(webhooks).values(webhook),
      idempotencyKey: false,
      rereadsSettings: true,
    });
    return { ...webhook, disabled: false, secret: `whsec_${webhookSigningKey(ctx, webhook).toString('base64')}` };
  },
);

export const listWebhooks = operation(
  'admin in person',
  (ctx, caller, page: PageInput): Promise<Page<Webhook>> =>
    read(ctx, caller, { result: selectPage(webhookFields, { from: webhooks, order: 'newest first', page }) }),
);

export const getWebhook = operation('admin in person', (ctx, caller, id: string): Promise<Webhook> => {
  const webhook = webhookById(id);
  return read(ctx, caller, { require: webhook.mustExist(), result: selectOne(webhookFields, webhook) });
});

/** What a delivery needs: where to post, and what to derive the signing key from. */
export const findWebhookTarget = (ctx: Context, id: string) =>
  ctx.db.read(selectFirst({ id: webhooks.id, url: webhooks.url, nonce: webhooks.nonce }, webhookById(id)));

export const deleteWebhook = operation('admin in person', (ctx, caller, id: string): Promise<void> => {
  const webhook = webhookById(id);
  return change(ctx, caller, {
    require: webhook.mustExist(),
    events: [WebhookDeleted({ data: { webhook_id: id } })],
    write: webhook.deleteWithDeliveries(),
    rereadsSettings: true,
  });
});

/** Turns a disabled webhook back on. The deliveries that were waiting when it was disabled are sent. */
export const enableWebhook = operation('admin in person', async (ctx, caller, id: string): Promise<Webhook> => {
  const webhook = webhookById(id);
  const enabled = await change(ctx, caller, {
    require: webhook.mustExist(),
    events: [WebhookEnabled({ data: { webhook_id: id } })],
    write: webhook.destination(ctx).enable(),
    result: selectOne(webhookFields, webhook),
  });
  ctx.wakeScheduler();
  ctx.afterResponse(announcePauses(ctx));
  return enabled;
});
