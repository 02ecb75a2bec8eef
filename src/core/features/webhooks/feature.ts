import { defineFeature } from '../../engine/feature/feature.ts';
import * as events from './events.ts';

export const webhooksFeature = defineFeature({ events, notErased: { webhooks: 'A webhook belongs to the site.' } });
