import { eq } from 'drizzle-orm';
import { db } from '../../../db/query.ts';
import { defineFeature } from '../../engine/feature/feature.ts';
import * as events from './events.ts';
import { importKeys } from './imports.sql.ts';
import { welcomeMail } from './mails.ts';

export const importsFeature = defineFeature({
  events,
  mails: () => [welcomeMail],

  // The hash stays, so that a second import does not bring them back.
  erase: (_ctx, userId) => db.update(importKeys).set({ user_id: null }).where(eq(importKeys.user_id, userId)),
});
