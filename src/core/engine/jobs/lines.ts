// Pending jobs wait in lines, one for each subscriber and lane.

import type { SQL, SQLWrapper } from 'drizzle-orm';
import { sql } from 'drizzle-orm';
import { LANES } from './jobs.sql.ts';

/** How many jobs one invocation runs, and so how many of one lane call a destination at the same time. */
export const MAX_JOBS_AT_ONCE = 5;

/**
 * The destination, subscriber and lane of each line, as a table named `jobs`. It steps through the index from one
 * subscriber to the next, without reading the jobs between.
 */
export const jobLines: SQL = sql.raw(`(with recursive waiting(subscriber) as (
    select (select min(subscriber) from jobs indexed by jobs_waiting where status = 'pending')
    union all
    select (select min(subscriber) from jobs indexed by jobs_waiting where status = 'pending' and subscriber > waiting.subscriber)
    from waiting where subscriber is not null)
  select head.sends_to, head.destination, head.subscriber, head.lane from waiting
  cross join json_each('${JSON.stringify(LANES)}') lanes
  cross join jobs head on head.id = (select id from jobs indexed by jobs_waiting
    where status = 'pending' and subscriber = waiting.subscriber and lane = lanes.value limit 1)) jobs`);

/** The `from` and `where` clauses for one line's jobs, which are named `line`. */
export const jobsInLine = (subscriber: SQLWrapper | string, lane: SQLWrapper | string): SQL =>
  sql`jobs line indexed by jobs_waiting where line.status = 'pending' and line.subscriber = ${subscriber} and line.lane = ${lane}`;
