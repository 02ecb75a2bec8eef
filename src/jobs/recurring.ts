import { sql } from 'drizzle-orm';
import { system } from '../core/access/caller.ts';
import type { Context } from '../core/context.ts';
import { change } from '../db/change.ts';
import type { EventType } from '../db/events.ts';
import { asFlag, values } from '../db/query.ts';
import { read } from '../db/read.ts';
import { rule } from '../db/rule.ts';
import { unlessRefused } from '../refusal.ts';
import { HOUR } from '../settings/duration.ts';
import type { Subscriber } from './subscriber.ts';

const STARTED = 'job.recurring_started';

const newestJob = (subscriber: string, column: 'id' | 'status') =>
  sql`(select ${sql.raw(column)} from jobs where subscriber = ${subscriber} order by id desc limit 1)`;

/**
 * Work that goes on for ever: `run` says when to come back, and each of `events` brings it back now.
 * Only the newest job runs, so however many events there were, the work is not multiplied.
 */
export const recurring = (name: string, events: EventType[], run: (ctx: Context) => Promise<Date>): Subscriber => ({
  name,
  events: [STARTED, ...events],
  lane: 'bulk',
  async run(ctx, job) {
    const { isNewest } = await read(ctx, {
      result: values({ isNewest: asFlag(sql`${newestJob(name, 'id')} = ${job.id}`) }),
    });
    return isNewest ? run(ctx) : undefined;
  },
});

/** Starts recurring work that has no job: at first, and at most hourly after its job has died. */
export async function startRecurring(ctx: Context, subscribers: Subscriber[]): Promise<void> {
  const lapsed = subscribers
    .filter(({ events }) => events[0] === STARTED)
    .map(({ name }) => sql`${newestJob(name, 'status')} is not 'pending'`);
  if (!lapsed.length) return;
  const started = change(ctx, {
    require: rule(sql.join(lapsed, sql` or `), 'ALREADY_DECIDED'),
    event: { type: STARTED, by: system(ctx) },
    once: `recurring:${lapsed.length}:${Math.floor(ctx.now() / HOUR)}`,
  });
  await unlessRefused(started, 'ALREADY_DECIDED');
}
