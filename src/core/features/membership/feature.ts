import { defineFeature } from '../../engine/feature/feature.ts';
import { userById } from '../../model/users/row.ts';
import { expiryAnnouncer } from './announce.ts';
import * as events from './events.ts';
import { membershipMails } from './mails.ts';

export const membershipFeature = defineFeature({
  events,
  subscribers: () => [expiryAnnouncer],
  mails: () => membershipMails,

  erase: (ctx, userId) => userById(ctx, userId).update({ expiry_notice_at: null }),
});
