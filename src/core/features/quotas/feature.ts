import { defineFeature } from '../../engine/feature/feature.ts';
import * as events from './events.ts';

export const quotasFeature = defineFeature({ events });
