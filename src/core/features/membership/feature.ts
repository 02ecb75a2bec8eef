import { defineFeature } from '../../engine/feature/feature.ts';
import { userById } from '../../model/users/row.ts';
import { announceExpiries, expiryAnnouncer } from './announce.ts';
import * as events from './events.ts';
import { membershipMails } from './mails.ts';

export const membershipFeature = defineFeature({
  events,
  subscribers: () => [expiryAnnouncer],
  // The job does this on time, but it waits while the queue is paused, and apps must still be told.
  upkeep: announceExpiries,
  mails: () => membershipMails,

  erase: (ctx, userId) => userById(ctx, userId).update({ expiry_notice_at: null }),
});
