import { createHmac } from 'node:crypto';
import { postToEndpoint } from '../../engine/jobs/endpoint.ts';
import { JobFailure } from '../../engine/jobs/failure.ts';
import type { Subscriber } from '../../engine/jobs/subscriber.ts';
import { outboundUrlIsAllowed } from '../../engine/outbound-url.ts';
import { allKeys } from '../../engine/secrets.ts';
import { findWebhookTarget, webhookSigningKey } from './manage.ts';
import { isWantedByWebhook, toDelivery, type WebhookPayload, webhookSnapshot } from './payload.ts';
import { WEBHOOK } from './row.ts';
import { webhooks } from './webhooks.sql.ts';

const GONE = 410;

/** Posts each event to every webhook that subscribes to it, signed according to the Standard Webhooks specification. */
export const webhookSubscriber: Subscriber<WebhookPayload> = {
  name: WEBHOOK.name,
  destination: WEBHOOK,
  events: 'all',
  // A slow webhook endpoint must not delay anyone's email.
  lane: 'bulk',
  targets: { from: webhooks, wantsEvent: isWantedByWebhook },
  snapshot: (ctx) => webhookSnapshot(ctx.settings),
  async run(ctx, { event, payload, target }) {
    const webhook = await findWebhookTarget(ctx, target);
    if (!webhook) return;
    if (!outboundUrlIsAllowed(ctx, webhook.url))
      throw new JobFailure('Webhooks can be sent to localhost only when this site also runs on localhost.', {
        permanent: true,
      });
    const body = JSON.stringify(toDelivery(ctx, event, payload));
    const [id, timestamp] = [`msg_${event.id}`, String(Math.floor(ctx.now() / 1000))];
    // The receiver holds the secret of whichever SECRET_KEY was current when the webhook was created.
    const signatures = allKeys(ctx).map((key) =>
      createHmac('sha256', webhookSigningKey(key, webhook)).update(`${id}.${timestamp}.${body}`).digest('base64'),
    );
    const headers = {
      'content-type': 'application/json',
      'user-agent': 'guestlist',
      'webhook-id': id,
      'webhook-timestamp': timestamp,
      'webhook-signature': signatures.map((signature) => `v1,${signature}`).join(' '),
    };
    const { ok, status, retryAfterMs } = await postToEndpoint(ctx, 'The endpoint', webhook.url, { headers, body });
    if (!ok)
      throw new JobFailure(`The endpoint returned HTTP ${status}.`, {
        pause: status === GONE ? 'gone' : 'down',
        retryAfterMs,
      });
    ctx.reportResponse?.({});
  },
};
