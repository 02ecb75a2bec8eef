// Jobs are inserted in the same batch as the events that cause them, so none is ever lost.

import type { SQL } from 'drizzle-orm';
import { eq, inArray, sql } from 'drizzle-orm';
import type { RowOf } from '../../../db/fields.ts';
import { asValue } from '../../../db/fields.ts';
import { nextIds } from '../../../db/ids.ts';
import type { Query, Statement } from '../../../db/query.ts';
import { combine, constant, writes } from '../../../db/query.ts';
import { selectAll } from '../../../db/select.ts';
import { allOf } from '../../../db/sql.ts';
import type { Context } from '../context.ts';
import type { NewEvent } from '../event.ts';
import { events } from '../events/events.sql.ts';
import { thisChange } from '../events/this-change.ts';
import { firstTryHeldUntil, jobDestination } from './destination-row.ts';
import type { Lane } from './jobs.sql.ts';
import { jobs } from './jobs.sql.ts';
import type { Subscriber } from './subscriber.ts';

export const queuedJobFields = {
  id: jobs.id,
  destination: jobDestination,
  lane: jobs.lane,
  run_at: asValue<number>(jobs.run_at),
};
export type QueuedJob = RowOf<typeof queuedJobFields>;

/** The maximum number of messages that one `sendBatch` call accepts. */
export const MAX_QUEUE_BATCH = 100;

const typesOf = ({ type, alternateType }: NewEvent): string[] =>
  alternateType ? [type, alternateType.kind.type] : [type];

/** Which of a change's events the subscriber follows, over the columns of `events`. It is undefined if there are none. */
function isFollowedBy({ events: kinds, wants }: Subscriber, all: NewEvent[]): SQL | undefined {
  const isOfChange = eq(events.change_id, thisChange.id);
  if (kinds === 'all') return isOfChange;
  const types = all
    .filter((event) => wants?.(event) ?? true)
    .flatMap(typesOf)
    .filter((type) => kinds.some((kind) => kind.type === type));
  return types.length ? allOf(isOfChange, inArray(sql`+${events.type}`, [...new Set(types)])) : undefined;
}

function insertJobs(
  ctx: Context,
  subscriber: Subscriber,
  isFollowed: SQL,
  { events: all, lane }: JobCauses,
): Statement {
  const { name, destination, targets } = subscriber;
  const forTarget = (prefix: string) => sql`${`${prefix}:`} || target_id`;
  const [jobName, sendsTo] = [name, destination?.name ?? name].map((each) => (targets ? forTarget(each) : each));
  const usualLane = subscriber.lane ?? lane;
  const isBulk = usualLane !== 'bulk' && subscriber.isBulk?.(ctx);
  return sql`insert into jobs (id, event_id, subscriber, sends_to, lane, status, payload, run_at)
    select ${nextIds(jobs, thisChange.id)}, event_id, ${jobName}, ${sendsTo}, lane, 'pending', payload, run_at
    from (select ${events.id} as event_id, ${isBulk ? sql`iif(${isBulk}, 'bulk', ${usualLane})` : usualLane} as lane, ${targets && sql`target.id as target_id,`}
        ${subscriber.snapshot?.(ctx) ?? '{}'} as payload, ${subscriber.dueAt?.(ctx) ?? ctx.now()} as run_at
      from ${events} ${targets && sql`cross join ${targets.from} target`}
      where ${allOf(isFollowed, targets?.wantsEvent?.(all))})
    where payload is not null and run_at is not null${subscriber.recurring && sql` limit 1`}`;
}

/** Finishes all but the newest job of a recurring subscriber, so that it costs one queue message however often it is asked for. */
const finishReplacedJobs = (ctx: Context, { name }: Subscriber): Statement =>
  sql`update jobs indexed by jobs_waiting set status = 'done', payload = null, error = null, finished_at = ${ctx.now()}
    where status = 'pending' and subscriber = ${name} and id < (select max(id) from jobs where subscriber = ${name})`;

interface JobCauses {
  events: NewEvent[];
  /** Subscribers whose jobs a reaction has asked for. These are filed under the change's first event. */
  requested: Subscriber[];
  lane: Lane;
}

/** The statements that give each subscriber its jobs for a change. Their result is the first few jobs to fall due. */
export function addJobs(ctx: Context, subscribers: Subscriber[], causes: JobCauses): Query<QueuedJob[]> {
  const inserted = writes(
    subscribers.map((subscriber) => {
      const isFollowed = causes.requested.includes(subscriber)
        ? eq(events.id, thisChange.id)
        : isFollowedBy(subscriber, causes.events);
      return (
        isFollowed && [
          insertJobs(ctx, subscriber, isFollowed, causes),
          subscriber.recurring && finishReplacedJobs(ctx, subscriber),
        ]
      );
    }),
  );
  if (!inserted.statements.length) return constant([]);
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
