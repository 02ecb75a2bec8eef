import type { SQL } from 'drizzle-orm';
import { eq, isNotNull, isNull, not, sql } from 'drizzle-orm';
import type { Statement } from '../../../db/query.ts';
import { db } from '../../../db/query.ts';
import { selectSql } from '../../../db/select.ts';
import { allOf } from '../../../db/sql.ts';
import { phrase } from '../../../wording/translate.ts';
import type { Context } from '../../engine/context.ts';
import { destinationByName, isDisabled } from '../../engine/jobs/destination-row.ts';
import { destinations } from '../../engine/jobs/destinations.sql.ts';
import { jobs } from '../../engine/jobs/jobs.sql.ts';
import { change } from '../../engine/operations/change.ts';
import { operation } from '../../engine/operations/operation.ts';
import { rule } from '../../engine/rule.ts';
import { DestinationRetried } from './events.ts';

/** Tries a paused destination now, for an admin who has fixed the cause. */
export const retryDestination = operation('admin', async (ctx, caller, name: string): Promise<void> => {
  const destination = destinationByName(ctx.now(), name);
  await change(ctx, caller, {
    require: [
      rule(destination.isPaused, 'NOT_FOUND', { message: phrase('That destination is not paused.') }),
      destination.mustNotBeDisabled(),
    ],
    events: [DestinationRetried({ data: { destination: name } })],
    write: endWaits(ctx, eq(destinations.name, name)),
  });
  ctx.wakeScheduler();
});

/** Ends the waits of paused destinations. To try a quota's reserve is to spend it, so an admin must ask for that by name. */
export const tryDestinationsNow = (ctx: Context, where?: SQL): Statement[] =>
  endWaits(ctx, allOf(where, sql`${destinations.reason} is not 'quota_reserve'`));

/** The job that last failed at each is made due too, as no other may be waiting. */
function endWaits(ctx: Context, where: SQL): Statement[] {
  const isChosen = allOf(where, isNotNull(destinations.paused_at), not(isDisabled));
  const failedJobIds = selectSql(destinations.failed_job_id, { from: destinations, where: isChosen });
  return [
    db.update(destinations).set({ held_until: null }).where(isChosen),
    db
      .update(jobs)
      .set({ run_at: new Date(ctx.now()) })
      .where(allOf(sql`${jobs.id} in (${failedJobIds})`, isNull(jobs.lease))),
  ];
}
