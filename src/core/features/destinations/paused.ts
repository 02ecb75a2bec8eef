// What staff see of paused destinations, and what they can do about them.

import type { SQL } from 'drizzle-orm';
import { eq, gt, inArray, isNotNull, isNull, ne, not, or, sql } from 'drizzle-orm';
import * as z from 'zod';
import { asDate, asValue } from '../../../db/fields.ts';
import type { Statement } from '../../../db/query.ts';
import { db } from '../../../db/query.ts';
import { selectAll, selectSql } from '../../../db/select.ts';
import { allOf, cappedCount } from '../../../db/sql.ts';
import { MINUTE } from '../../../settings/duration.ts';
import { adviceFor } from '../../../wording/destinations.ts';
import { phrase } from '../../../wording/translate.ts';
import type { Context } from '../../engine/context.ts';
import { appliesToJob, destinationByName, isDisabled, QUEUE } from '../../engine/jobs/destination-row.ts';
import type { PauseReason } from '../../engine/jobs/destinations.sql.ts';
import { destinations, PAUSE_REASONS } from '../../engine/jobs/destinations.sql.ts';
import { jobs } from '../../engine/jobs/jobs.sql.ts';
import { jobLines, jobsInLine } from '../../engine/jobs/lines.ts';
import { change } from '../../engine/operations/change.ts';
import { operation } from '../../engine/operations/operation.ts';
import { read } from '../../engine/operations/read.ts';
import { rule } from '../../engine/rule.ts';
import { DestinationRetried } from './events.ts';

export const pausedDestinationShape = z
  .object({
    name: z.string().meta({
      description: '`mail`, `mail:bulk`, `discord`, `queue`, `webhook:<id>`, `logout:<app id>` or a kind of job.',
    }),
    host: z.string().nullable().meta({ description: "For a webhook or an app, its URL's host." }),
    reason: z.enum(PAUSE_REASONS),
    error: z.string(),
    advice: z.string(),
    paused_at: z.date(),
    next_try_at: z.date().nullable().meta({ description: 'Null for a disabled webhook.' }),
    waiting_jobs: z.number(),
  })
  .meta({ id: 'PausedDestination' });
export type PausedDestination = z.output<typeof pausedDestinationShape>;

/** This and the next two expressions work only inside a query on `destinations`. */
const waitingJobs = cappedCount(
  sql`${jobLines} cross join ${jobsInLine(jobs.subscriber, jobs.lane)} and ${appliesToJob}`,
);

const hasLasted = (ctx: Context, duration: number): SQL =>
  sql`max(${ctx.now()}, coalesce(${destinations.held_until}, 0)) - ${destinations.paused_at} >= ${duration}`;

/** A short wait for a rate limit is normal. With no job waiting, nobody can tell whether a pause still holds. */
export const needsAttention = (ctx: Context): SQL =>
  allOf(
    isNotNull(destinations.paused_at),
    or(ne(destinations.reason, 'rate_limit'), hasLasted(ctx, 2 * MINUTE)),
    or(eq(destinations.name, QUEUE), isDisabled, gt(waitingJobs, 0)),
  );

export const listPausedDestinations = operation('staff', async (ctx, caller): Promise<PausedDestination[]> => {
  const fields = {
    name: destinations.name,
    url: sql<string | null>`(select url from webhooks where 'webhook:' || id = ${destinations.name}
      union all select backchannel_logout_uri from apps where 'logout:' || id = ${destinations.name})`,
    reason: asValue<PauseReason>(destinations.reason),
    error: asValue<string>(destinations.error),
    paused_at: asValue<number>(destinations.paused_at),
    next_try_at: asDate(sql`iif(${isDisabled}, null, max(${ctx.now()}, coalesce(${destinations.held_until}, 0)))`),
    waiting_jobs: waitingJobs,
  };
  const paused = await read(ctx, caller, {
    result: selectAll(fields, { from: destinations, where: needsAttention(ctx), orderBy: destinations.name }),
  });
  return paused.map(({ url, ...each }) => ({
    ...each,
    // The rest of the URL may hold a secret, and moderators see this list.
    host: url && new URL(url).host,
    paused_at: new Date(each.paused_at),
    advice: ctx.t(adviceFor(each.name, each.reason)),
  }));
});

/** Tries a paused destination now, for an admin who has fixed the cause. */
export const retryDestination = operation('admin', async (ctx, caller, name: string): Promise<void> => {
  const destination = destinationByName(ctx.now(), name);
  await change(ctx, caller, {
    require: [
      rule(destination.isPaused, 'NOT_FOUND', { message: phrase('That destination is not paused.') }),
      destination.mustNotBeDisabled(),
    ],
    events: [DestinationRetried({ data: { destination: name } })],
    write: tryDestinationsNow(ctx, inArray(destinations.name, [name, `${name}:bulk`])),
  });
  ctx.wakeScheduler();
});

/** Ends the waits of paused destinations. The job that last failed at each is made due too, as no other may be waiting. */
export function tryDestinationsNow(ctx: Context, where?: SQL): Statement[] {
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
