import { defineFeature } from '../../engine/feature/feature.ts';
import * as events from './events.ts';

export const destinationsFeature = defineFeature({
  events,
  notErased: { destinations: 'It holds only the state of outside services.' },
});
