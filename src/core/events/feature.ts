import { and, eq, isNotNull, ne } from 'drizzle-orm';
import * as z from 'zod';
import { db } from '../../db/query.ts';
import { selectAll } from '../../db/select.ts';
import { defineFeature, exportSection } from '../feature.ts';
import { UsageReported } from '../quotas/events.ts';
import { events } from './events.sql.ts';

export const eventsFeature = defineFeature({
  // A reason is free text, and can say anything about its user.
  erase: (_ctx, user) =>
    db
      .update(events)
      .set({ reason: null })
      .where(and(eq(events.user_id, user.id), isNotNull(events.reason))),
  notErased: { daily_totals: 'It holds only counts.' },
  exports: {
    // Which member of staff acted, and their reasons, stay with the staff.
    events: exportSection(
      z.array(z.object({ type: z.string(), surface: z.string(), created_at: z.date() })),
      (_ctx, caller) =>
        selectAll(
          { type: events.type, surface: events.surface, created_at: events.created_at },
          {
            from: events,
            where: and(eq(events.user_id, caller.userId), ne(events.type, UsageReported.type)),
            orderBy: events.id,
          },
        ),
    ),
  },
});
