import { eq, isNull, lte, notInArray, or, sql } from 'drizzle-orm';
import { selectAll } from '../../../db/select.ts';
import { allOf } from '../../../db/sql.ts';
import { unlessRefused } from '../../../refusal.ts';
import { MINUTE } from '../../../settings/duration.ts';
import { systemCaller } from '../../engine/callers/caller.ts';
import type { Context } from '../../engine/context.ts';
import { destinationByName } from '../../engine/jobs/destination-row.ts';
import { destinations } from '../../engine/jobs/destinations.sql.ts';
import { change } from '../../engine/operations/change.ts';
import { rule } from '../../engine/rule.ts';
import { needsAttention } from './attention.ts';
import { DestinationPaused, DestinationResumed } from './events.ts';

/** A service that is down or rate limiting often recovers by itself within this time. */
const QUIET_PERIOD = 5 * MINUTE;

/** Each takes up to three subrequests. The cron trigger announces the rest. */
const MAX_PER_RUN = 2;

/** Records pauses and recoveries as events, once each, so that the staff log and webhooks tell staff about them. */
export async function announcePauses(ctx: Context, limit = MAX_PER_RUN): Promise<void> {
  const isLasting = or(
    notInArray(destinations.reason, ['down', 'rate_limit']),
    lte(destinations.paused_at, new Date(ctx.now() - QUIET_PERIOD)),
  );
  const needsAnnouncement = sql`iif(${destinations.announced}, ${isNull(destinations.paused_at)}, ${allOf(isLasting, needsAttention(ctx))})`;
  const found = await ctx.db.read(
    selectAll(
      { name: destinations.name, reason: destinations.reason, cause: destinations.cause },
      { from: destinations, where: needsAnnouncement, limit },
    ),
  );
  for (const { name, reason, cause } of found) {
    const destination = destinationByName(ctx.now(), name);
    const data = { destination: name };
    const announced = change(ctx, systemCaller(ctx), {
      require: rule(
        destination.matches(allOf(needsAnnouncement, eq(destinations.announced, !reason))),
        'ALREADY_DECIDED',
      ),
      events: [
        reason
          ? DestinationPaused({ data: { ...data, reason, ...(cause && { cause }) } })
          : DestinationResumed({ data }),
      ],
      write: destination.update({ announced: !!reason }),
    });
    await unlessRefused(announced, 'ALREADY_DECIDED');
  }
}
