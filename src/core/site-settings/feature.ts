import { defineFeature } from '../feature.ts';
import * as events from './events.ts';

export const siteSettingsFeature = defineFeature({ events, notErased: { switches: 'It holds only settings.' } });
