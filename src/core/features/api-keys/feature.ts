import { defineFeature } from '../../engine/feature/feature.ts';
import * as events from './events.ts';

export const apiKeysFeature = defineFeature({
  events,
  notErased: { api_keys: 'A key belongs to the site, and names its creator only by id.' },
});
