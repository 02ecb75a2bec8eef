import { defineFeature } from '../../engine/feature/feature.ts';
import * as events from './events.ts';
import { storeSecretKeyFingerprint } from './secret-key.ts';

export const siteSettingsFeature = defineFeature({
  events,
  prune: storeSecretKeyFingerprint,

  notErased: {
    switches: 'It holds only settings.',
    setting_overrides: 'It holds only settings.',
    logos: "It holds the site's logo.",
  },
});
