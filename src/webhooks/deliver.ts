import { createHmac } from 'node:crypto';
import { EVENT_TYPES } from '../core/features.ts';
import { WebhookCreated } from '../core/webhooks/events.ts';
import { findWebhookTarget, webhookSigningKey, webhookUrlIsAllowed } from '../core/webhooks/manage.ts';
import { isWantedByWebhook, toDelivery, type WebhookPayload, webhookSnapshot } from '../core/webhooks/payload.ts';
import { WEBHOOK_JOB } from '../core/webhooks/row.ts';
import { webhooks } from '../core/webhooks/webhooks.sql.ts';
import { callOutside } from '../jobs/outside.ts';
import { JobFailure, type Subscriber } from '../jobs/subscriber.ts';

const GONE = 410;

/** Posts each event to each webhook that wants it, signed as the Standard Webhooks specification says. */
export const webhookDelivery: Subscriber<WebhookPayload> = {
  name: WEBHOOK_JOB,
  events: EVENT_TYPES,
  // A slow receiver must not hold up anyone's mail.
  lane: 'bulk',
  targets: { table: webhooks, wantsEvent: isWantedByWebhook, addedBy: WebhookCreated.type },
  snapshot: (ctx) => webhookSnapshot(ctx.settings),
  async run(ctx, { event, payload, target }) {
    const webhook = await findWebhookTarget(ctx, target);
    if (!webhook) return;
    if (!webhookUrlIsAllowed(ctx, webhook.url))
      throw new JobFailure('This site is not on loopback, so it does not post there.', { permanent: true });
    const body = JSON.stringify(toDelivery(ctx, event, payload));
    const [id, timestamp] = [`msg_${event.id}`, String(Math.floor(ctx.now() / 1000))];
    const signature = createHmac('sha256', webhookSigningKey(ctx, webhook)).update(`${id}.${timestamp}.${body}`);
    const headers = {
      'content-type': 'application/json',
      'user-agent': 'guestlist',
      'webhook-id': id,
      'webhook-timestamp': timestamp,
      'webhook-signature': `v1,${signature.digest('base64')}`,
    };
    const { ok, status, retryAfterMs } = await callOutside(
      ctx,
      'The receiver',
      webhook.url,
      { method: 'POST', headers, body },
      'unread',
    );
    if (!ok) throw new JobFailure(`The receiver answered ${status}.`, { permanent: status === GONE, retryAfterMs });
  },
};
