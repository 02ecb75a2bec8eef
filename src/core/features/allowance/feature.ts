import { defineFeature } from '../../engine/feature/feature.ts';
import { rescheduleSteps, stepAnnouncer } from './announce.ts';
import * as events from './events.ts';
import { invitesGrantedMail } from './mails.ts';

export const allowanceFeature = defineFeature({
  events,
  subscribers: () => [stepAnnouncer],
  mails: () => [invitesGrantedMail],
  prune: (ctx) => rescheduleSteps(ctx, ctx.settings.INVITE_SCHEDULE),
});
