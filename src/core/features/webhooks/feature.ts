import { defineFeature } from '../../engine/feature/feature.ts';
import { webhookSubscriber } from './deliver.ts';
import * as events from './events.ts';
import { WEBHOOK } from './row.ts';
import { webhooks } from './webhooks.sql.ts';

export const webhooksFeature = defineFeature({
  events,
  needsRowIn: webhooks,
  subscribers: () => [webhookSubscriber],
  destinations: [WEBHOOK],
  notErased: { webhooks: 'A webhook belongs to the site.' },
});
