import { eq } from 'drizzle-orm';
import { db } from '../../../db/query.ts';
import { defineFeature } from '../../engine/feature/feature.ts';
import { retiredUsernames } from '../../model/users/retired-usernames.sql.ts';
import * as events from './events.ts';

export const usernamesFeature = defineFeature({
  events,
  // The hash stays, so that nobody else lands in their accounts in apps.
  erase: (_ctx, userId) =>
    db.update(retiredUsernames).set({ user_id: null }).where(eq(retiredUsernames.user_id, userId)),
});
