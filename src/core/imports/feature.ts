import { defineFeature } from '../feature.ts';
import * as events from './events.ts';

export const importsFeature = defineFeature({
  events,
  notErased: {
    import_keys: 'It holds only hashes, which keep a second import from bringing back someone who has left.',
  },
});
