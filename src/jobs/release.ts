// One round of the Scheduler.

import { destinationByName, QUEUE } from '../core/engine/jobs/destination-row.ts';
import { LANES } from '../core/engine/jobs/jobs.sql.ts';
import type { QueuedJob } from '../core/engine/jobs/outbox.ts';
import { connect } from '../db/connection.ts';
import { combine, writes } from '../db/query.ts';
import type { Env } from '../env.ts';
import { settingsOf } from '../env.ts';
import { log } from '../log.ts';
import type { Line } from './due-jobs.ts';
import { claimDueJobs, selectBacklog, unclaimJobs } from './due-jobs.ts';
import type { createPacer, Plan } from './pacing.ts';
import { enqueue } from './queues.ts';
import { entryFile, handToRunners, toMessage } from './runners.ts';

/** Each line may take a subrequest, and the Scheduler's own queries take some. */
const MAX_LINES_WITHOUT_QUEUE = 25;

/** Runners wake the Scheduler when they finish. This only keeps it from spinning if a claim finds nothing. */
const MIN_WAIT = 100;

/** Sends the jobs that may go now, and returns when to look again. While the queue is paused, urgent jobs skip it. */
export async function releaseDueJobs(
  env: Env,
  pacer: ReturnType<typeof createPacer>,
  now: () => number,
): Promise<number | undefined> {
  const settings = settingsOf(env);
  const connection = connect(settings.TURSO_DATABASE_URL, settings.TURSO_AUTH_TOKEN);
  const queue = () => destinationByName(now(), QUEUE.name);

  async function send(due: Omit<QueuedJob, 'run_at'>[]): Promise<boolean> {
    try {
      await enqueue(env, due);
      return true;
    } catch (error) {
      const message = `Sending to the queue failed: ${error instanceof Error ? error.message.slice(0, 200) : error}`;
      log('error', { source: 'scheduler', error: message });
      await connection.write(writes(queue().pause({ reason: 'down', error: message }), unclaimJobs(due)));
      return false;
    }
  }

  async function claim(claims: Plan['claims']): Promise<{ due: QueuedJob[]; lines: Line[] }> {
    const at = now();
    const queries = claims.map(({ line, count }, index) => [index, claimDueJobs(at, line, count)]);
    const { claimed, backlog } = await connection.write(
      combine({
        claimed: combine<Record<number, QueuedJob[]>>(Object.fromEntries(queries)),
        backlog: selectBacklog(at),
      }),
    );
    for (const [index, { line }] of claims.entries()) pacer.record(line, claimed[index]?.length ?? 0, at);
    return { due: Object.values(claimed).flat(), lines: backlog.lines };
  }

  const { lines, queueRetryAt } = await connection.read(selectBacklog(now()));
  if (queueRetryAt !== null && queueRetryAt <= now()) {
    // No job has this id, so the consumers ignore it.
    if (await send(LANES.map((lane) => ({ id: 'probe', destination: '', lane }))))
      await connection.write(writes(queue().resume()));
    return now();
  }

  if (queueRetryAt !== null) {
    const { claims, nextAt = queueRetryAt } = pacer.plan(
      settings,
      lines.filter(({ lane }) => lane === 'urgent'),
      now(),
    );
    if (!claims.length || !entryFile.runJobs) return Math.min(nextAt, queueRetryAt);
    const { due } = await claim(claims.slice(0, MAX_LINES_WITHOUT_QUEUE));
    await handToRunners(env, due.map(toMessage));
    return now() + MIN_WAIT;
  }

  const plan = pacer.plan(settings, lines, now());
  if (!plan.claims.length) return plan.nextAt;
  const after = await claim(plan.claims);
  if (!(await send(after.due))) return now();
  const next = pacer.plan(settings, after.lines, now());
  return next.claims.length ? now() + MIN_WAIT : next.nextAt;
}
