// The shapes of webhooks that list every feature's types of event.

import * as z from 'zod';
import { phrase } from '../../wording/translate.ts';
import * as field from '../engine/fields.ts';
import { EVENT_TYPES } from '../features/all.ts';
import { deliveryBodyShape } from '../features/webhooks/payload.ts';

export const webhookInput = z.strictObject({
  url: field.requiredText(),
  events: z
    .array(z.enum(EVENT_TYPES, phrase('Unknown event type.')), phrase('Use a list of event types.'))
    .min(1, phrase('List at least one event, or omit this field to receive all events.'))
    .transform((types) => [...new Set(types)])
    .nullish(),
});

export const deliveryShape = deliveryBodyShape.extend({ type: z.enum(EVENT_TYPES) }).meta({ id: 'Delivery' });
