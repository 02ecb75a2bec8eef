import { defineFeature } from '../../engine/feature/feature.ts';
import { QUEUE } from '../../engine/jobs/destination-row.ts';
import { MAIL } from '../../engine/jobs/mail.ts';
import { announcePauses } from './announce.ts';
import * as events from './events.ts';

export const destinationsFeature = defineFeature({
  events,
  destinations: [MAIL, QUEUE],
  upkeep: (ctx) => announcePauses(ctx),

  notErased: { destinations: 'It holds only the state of outside services.' },
});
