import { defineFeature } from '../feature.ts';
import * as events from './events.ts';

export const allowanceFeature = defineFeature({ events });
