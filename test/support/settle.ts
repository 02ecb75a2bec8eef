import { setTimeout as sleep } from 'node:timers/promises';

const UNSETTLED_JOBS = `select id, subscriber, lease is null and destination in ('mail', 'discord') and coalesce(queued_until, 0) < ? as is_paced
  from jobs where status = 'pending' and (lease is not null or run_at <= ? and not exists (
    select 1 from destinations where name in (destination, subscriber, destination || ':' || lane)
    and held_until > ? + iif(reason = 'rate_limit', 10000, 0)))`;

const PACE_PERIOD_MS = 1100;
const TIMEOUT_MS = 20_000;

/** workerd does not say when it is idle, so jobs that stay as they are for this long are taken to be waiting. */
const STILL_MS = 120;

/**
 * Waits until no job is running, or due and free to run. It moves the clock over the waits that only pace jobs.
 * In-process, `runBackground` drains the queues and the alarms. On workerd, it can only watch the table.
 */
export async function settleJobs({ db, now, moveClock, runBackground }) {
  const giveUpAt = Date.now() + TIMEOUT_MS;
  let [lastSeen, stillSince] = ['', 0];
  for (;;) {
    const jobs = db.all(UNSETTLED_JOBS, now(), now(), now());
    if (!jobs.length) return;
    const seen = JSON.stringify(jobs);
    if (Date.now() > giveUpAt) throw new Error(`These jobs did not settle: ${seen}`);
    if (seen !== lastSeen) [lastSeen, stillSince] = [seen, Date.now()];
    if (await runBackground?.()) continue;

    const isIdle = runBackground || Date.now() - stillSince > STILL_MS;
    if (isIdle && moveClock && jobs.every(({ is_paced }) => is_paced)) {
      await moveClock(PACE_PERIOD_MS);
      lastSeen = '';
    } else await sleep(10);
  }
}
