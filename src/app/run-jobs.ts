import type { QueuedJob } from '../core/engine/jobs/outbox.ts';
import type { Invocation } from '../jobs/consumer.ts';
import { runJobs } from '../jobs/consumer.ts';
import { errorLogFields, log } from '../log.ts';
import type { Host } from './context.ts';
import { contextOn, workerHost } from './context.ts';
import type { Site } from './site.ts';

/** Cloudflare's Free plan allows 50. Two are kept for dispatching afterwards, and one for the running job's last write. */
const SUBREQUESTS = 47;

/** Runs jobs within one invocation's subrequests. It returns the jobs that they caused, for the caller to dispatch at once. */
export async function runJobsOn(
  site: Site,
  execution: Pick<ExecutionContext, 'waitUntil'>,
  ids: string[],
): Promise<QueuedJob[]> {
  const caused: QueuedJob[] = [];
  let used = 0;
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
  await runJobs(invocation, ids).catch((error) => log('error', { source: 'consumer', ...errorLogFields(error) }));
  return caused;
}
