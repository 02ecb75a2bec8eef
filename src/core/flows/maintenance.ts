import { and, inArray, lt } from 'drizzle-orm';
import { idAt } from '../../db/ids.ts';
import { deleteSome } from '../../db/pruning.ts';
import { writes } from '../../db/query.ts';
import { DAY } from '../../settings/duration.ts';
import type { Context } from '../engine/context.ts';
import { events } from '../engine/events/events.sql.ts';
import { refreshSettings } from '../engine/settings/refresh.ts';
import { FEATURES, PRUNED_EVENT_TYPES } from '../features/all.ts';

const PRUNED_EVENT_RETENTION = 90 * DAY;

/** What the cron trigger does. Nothing that a user sees depends on it, apart from how long data is kept. */
export async function runMaintenance(ctx: Context): Promise<void> {
  await refreshSettings(ctx);
  const isOld = lt(events.id, idAt(ctx.now() - PRUNED_EVENT_RETENTION));
  await ctx.db.write(
    writes(
      FEATURES.map((feature) => feature.prune?.(ctx)),
      deleteSome(events, and(inArray(events.type, PRUNED_EVENT_TYPES), isOld)),
    ),
  );
  for (const feature of FEATURES) await feature.upkeep?.(ctx);
}
