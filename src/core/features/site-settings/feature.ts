import { defineFeature } from '../../engine/feature/feature.ts';
import * as events from './events.ts';

export const siteSettingsFeature = defineFeature({
  events,
  notErased: {
    switches: 'It holds only settings.',
    setting_overrides: 'It holds only settings.',
    logos: "It holds the site's logo.",
  },
});
