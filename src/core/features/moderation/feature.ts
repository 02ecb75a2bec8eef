import { eq } from 'drizzle-orm';
import { db } from '../../../db/query.ts';
import { defineFeature } from '../../engine/feature/feature.ts';
import * as events from './events.ts';
import { suspensions } from './suspensions.sql.ts';

export const moderationFeature = defineFeature({
  events,
  erase: (_ctx, userId) => db.delete(suspensions).where(eq(suspensions.user_id, userId)),
});
