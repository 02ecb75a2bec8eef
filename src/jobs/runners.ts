// A queue waits for one batch before it delivers the next, so a consumer that called a slow service would delay all
// others. It hands each job to a runner instead: a Durable Object that serves one lane of one destination.

import type { QueuedJob } from '../core/engine/jobs/outbox.ts';
import { sha256 } from '../core/engine/secrets.ts';
import type { Env } from '../env.ts';
import { errorLogFields, log } from '../log.ts';

type RunJobs = (env: Env, execution: Pick<ExecutionContext, 'waitUntil'>, ids: string[]) => Promise<void>;

/** The Scheduler is exported apart from `createGuestlist`, so this is how it gets the operator's hooks and wording. */
export const entryFile: { runJobs?: RunJobs } = {};

/** An entry file may pass the handlers an `env` of its own, which a runner does not get. This tells the two apart. */
export const fingerprintOf = (env: Env): string =>
  sha256(
    Object.entries(env)
      .map(([name, value]) => `${name}=${typeof value === 'string' ? value : ''}`)
      .sort()
      .join('\n'),
  );

/** A queue message: the job's id, and then the name of its runner. An earlier release sent only the id. */
export const toMessage = ({ id, destination, lane }: Omit<QueuedJob, 'run_at'>): string =>
  destination ? `${id} ${destination}/${lane}` : id;

/** Gives the jobs in these messages to their runners, with a subrequest for each runner. It returns those that none took. */
export async function handToRunners(env: Env, messages: string[]): Promise<{ left: string[]; subrequests: number }> {
  const idsByRunner = new Map<string | undefined, string[]>();
  for (const message of messages) {
    const [id = '', runner] = message.split(' ');
    idsByRunner.set(runner, [...(idsByRunner.get(runner) ?? []), id]);
  }
  const fingerprint = fingerprintOf(env);
  const left = await Promise.all(
    [...idsByRunner].map(async ([runner, ids]) => {
      try {
        return runner && (await env.SCHEDULER.getByName(runner).take(ids, fingerprint)) ? [] : ids;
      } catch (error) {
        log('error', { source: 'runner', ...errorLogFields(error) });
        return ids;
      }
    }),
  );
  return { left: left.flat(), subrequests: [...idsByRunner.keys()].filter(Boolean).length };
}
