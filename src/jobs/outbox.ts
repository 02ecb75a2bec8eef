// Jobs are inserted in the same batch as the events that cause them, so none is ever lost.

import { eq, inArray, sql } from 'drizzle-orm';
import type { Context } from '../core/engine/context.ts';
import { events } from '../core/engine/events/events.sql.ts';
import { thisChange } from '../core/engine/events/this-change.ts';
import { firstTryHeldUntil } from '../core/engine/jobs/destination-row.ts';
import type { Lane } from '../core/engine/jobs/jobs.sql.ts';
import { jobs } from '../core/engine/jobs/jobs.sql.ts';
import { StaleOutbox } from '../core/engine/operations/change.ts';
import { EVENT_TYPES } from '../core/features/all.ts';
import { abortUnless } from '../db/checks.ts';
import { asBoolean } from '../db/fields.ts';
import { nextIds } from '../db/ids.ts';
import type { Statement } from '../db/query.ts';
import { combine, constant, type Query, writes } from '../db/query.ts';
import { selectAll, selectValue } from '../db/select.ts';
import { allOf } from '../db/sql.ts';
import { memoize } from '../memoize.ts';
import type { Settings } from '../settings/schema.ts';
import type { QueuedJob } from './queues.ts';
import { MAX_QUEUE_BATCH, queuedJobFields } from './queues.ts';
import type { Subscriber } from './subscriber.ts';

function insertJobs(ctx: Context, subscriber: Subscriber, lane: Lane): Statement {
  const { name, targets } = subscriber;
  const isSubscribed =
    subscriber.events === EVENT_TYPES ? undefined : inArray(sql`+${events.type}`, [...subscriber.events]);
  return sql`insert into jobs (id, event_id, subscriber, lane, status, payload, run_at)
    select ${nextIds(jobs, thisChange.id)}, event_id, subscriber, ${subscriber.lane ?? lane}, 'pending', payload, run_at
    from (select ${events.id} as event_id, ${targets ? sql`${name} || ':' || ${targets.id ?? sql`target.id`}` : name} as subscriber,
        ${subscriber.snapshot?.(ctx) ?? '{}'} as payload, ${subscriber.dueAt?.(ctx) ?? ctx.now()} as run_at
      from ${events} ${targets && sql`cross join ${targets.table} target`}
      where ${allOf(eq(events.change_id, thisChange.id), isSubscribed, targets?.wantsEvent)})
    where payload is not null and run_at is not null${subscriber.recurring && sql` limit 1`}`;
}

/** Finishes all but the newest job of a recurring subscriber, so that it costs one queue message however often it is asked for. */
const finishReplacedJobs = (ctx: Context, { name }: Subscriber): Statement =>
  sql`update jobs indexed by jobs_waiting set status = 'done', payload = null, error = null, finished_at = ${ctx.now()}
    where status = 'pending' and subscriber = ${name} and id < (select max(id) from jobs where subscriber = ${name})`;

/** The subscribers whose table of targets was empty when this isolate last looked, such as on a site with no webhooks. */
const knownToHaveNoTargets = memoize((_settings: Settings) => new Set<Subscriber>());

/**
 * A webhook's snapshot is the longest statement of a change, and most sites have no webhooks. So once a batch has
 * found none, later ones only check that this is still true. If it is not, `change` builds its batch again.
 */
function addJobsFor(ctx: Context, subscriber: Subscriber, eventTypes: string[], lane: Lane): Query<unknown> {
  const { targets } = subscriber;
  const withoutTargets = knownToHaveNoTargets(ctx.settings);
  if (!targets || eventTypes.includes(targets.addedBy)) {
    withoutTargets.delete(subscriber);
    return writes(insertJobs(ctx, subscriber, lane), subscriber.recurring && finishReplacedJobs(ctx, subscriber));
  }

  const hasNoTargets = sql`(select max(rowid) from ${targets.table}) is null`;
  if (withoutTargets.has(subscriber))
    return writes(
      abortUnless(hasNoTargets, () => {
        withoutTargets.delete(subscriber);
        return new StaleOutbox();
      }),
    );
  return combine({
    inserted: writes(insertJobs(ctx, subscriber, lane)),
    isEmpty: selectValue(asBoolean(hasNoTargets)),
  }).map(({ isEmpty }) => isEmpty && withoutTargets.add(subscriber));
}

/** The statements that give each subscriber its jobs for a change. Their result is the first few jobs to fall due. */
export function addJobs(ctx: Context, subscribers: Subscriber[], eventTypes: string[], lane: Lane): Query<QueuedJob[]> {
  const interested = subscribers.filter((subscriber) => subscriber.events.some((type) => eventTypes.includes(type)));
  if (!interested.length) return constant([]);
  const inserted = combine(
    Object.fromEntries(interested.map((subscriber, index) => [index, addJobsFor(ctx, subscriber, eventTypes, lane)])),
  );
  if (interested.every((subscriber) => knownToHaveNoTargets(ctx.settings).has(subscriber)))
    return inserted.map(() => []);
  return combine({
    inserted,
    firstDue: selectAll(
      { ...queuedJobFields, run_at: sql<number>`max(run_at, ${firstTryHeldUntil})` },
      {
        from: jobs,
        where: inArray(jobs.event_id, thisChange.eventIds),
        orderBy: jobs.run_at,
        limit: MAX_QUEUE_BATCH,
      },
    ),
  }).map(({ firstDue }) => firstDue);
}
