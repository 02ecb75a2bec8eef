import { defineFeature } from '../../engine/feature/feature.ts';
import * as events from './events.ts';

export const appsFeature = defineFeature({ events, notErased: { apps: 'It holds only the settings of apps.' } });
