import * as z from 'zod';
import { defineFeature, exportSection } from '../../engine/feature/feature.ts';
import * as events from './events.ts';
import { memberAppShape, selectMemberApps } from './member-apps.ts';

export const appsFeature = defineFeature({
  events,
  exports: { apps: exportSection(z.array(memberAppShape), (ctx, caller) => selectMemberApps(ctx, caller.userId)) },
  notErased: { apps: 'It holds only the settings of apps.' },
});
