import type { QueuedJob } from '../core/engine/jobs/outbox.ts';
import type { Invocation } from '../jobs/consumer.ts';
import { runJobs } from '../jobs/consumer.ts';
import { dispatchJobs } from '../jobs/queues.ts';
import { errorLogFields, log } from '../log.ts';
import type { Host } from './context.ts';
import { contextOn, workerHost } from './context.ts';
import type { Site } from './site.ts';

/** Cloudflare's Free plan allows 50. Two are kept for dispatching afterwards, and one for the running job's last write. */
const SUBREQUESTS = 47;

/** Lets runners that finish at about the same time share one round of the Scheduler. */
const WAKE_DELAY_MS = 50;

/** Runs jobs within what is left of one invocation's subrequests, and dispatches the jobs that they cause. */
export async function runJobsOn(
  site: Site,
  execution: Pick<ExecutionContext, 'waitUntil'>,
  ids: string[],
  subrequestsUsed = 0,
): Promise<void> {
  const caused: QueuedJob[] = [];
  let used = subrequestsUsed;
  const host: Host = {
    ...workerHost(site, execution),
    fetch(input, init) {
      used++;
      return fetch(input, init);
    },
    sendJobs: (queued) => void caused.push(...queued),
    wakeScheduler() {},
  };
  const invocation: Invocation = {
    subscribers: site.subscribers,
    contextFor: (lane) => contextOn(site, host, lane),
    subrequestsLeft: () => SUBREQUESTS - used,
  };
  const logError = (error: unknown) => log('error', { source: 'consumer', ...errorLogFields(error) });
  await runJobs(invocation, ids).catch(logError);
  // These jobs have made room for the next ones in their lines, and may have to run again.
  await dispatchJobs(site.env, site.now(), caused, site.now() + WAKE_DELAY_MS).catch(logError);
}
