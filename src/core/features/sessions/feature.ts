import { eq, lte } from 'drizzle-orm';
import * as z from 'zod';
import { deleteSome } from '../../../db/pruning.ts';
import { db } from '../../../db/query.ts';
import { defineFeature, exportSection } from '../../engine/feature/feature.ts';
import { sessions } from '../../model/sessions/sessions.sql.ts';
import * as events from './events.ts';
import { selectSessions, sessionShape } from './manage.ts';

export const sessionsFeature = defineFeature({
  events,
  erase: (_ctx, userId) => db.delete(sessions).where(eq(sessions.user_id, userId)),
  exports: { sessions: exportSection(z.array(sessionShape), selectSessions) },
  prune: (ctx) => deleteSome(sessions, lte(sessions.expires_at, new Date(ctx.now()))),
});
