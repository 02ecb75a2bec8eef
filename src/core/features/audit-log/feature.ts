import { and, eq, isNotNull, ne, or, sql } from 'drizzle-orm';
import * as z from 'zod';
import { db } from '../../../db/query.ts';
import { selectAll } from '../../../db/select.ts';
import { events } from '../../engine/events/events.sql.ts';
import { ChangeAbandoned } from '../../engine/events/events.ts';
import { defineFeature, exportSection } from '../../engine/feature/feature.ts';
import { UsageReported } from '../quotas/events.ts';

export const eventsFeature = defineFeature({
  events: { ChangeAbandoned },
  // A reason is free text, and can say anything about its user. A branch's reason is copied to each member's event.
  erase(_ctx, userId) {
    const isInChangeAboutThem = sql`${events.change_id} in (select id from events where user_id = ${userId} and id = change_id)`;
    return db
      .update(events)
      .set({ reason: null })
      .where(and(or(eq(events.user_id, userId), isInChangeAboutThem), isNotNull(events.reason)));
  },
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
