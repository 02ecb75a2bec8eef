import { defineFeature } from '../../engine/feature/feature.ts';
import * as events from './events.ts';

export const membershipFeature = defineFeature({
  events,
  erase: (_ctx, user) => user.update({ expiry_notice_at: null }),
});
