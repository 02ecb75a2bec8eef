import { startRecurringJobs } from '../core/features/jobs/recurring.ts';
import { runMaintenance } from '../core/flows/maintenance.ts';
import type { Env } from '../env.ts';
import { logRequest } from '../http/request-log.ts';
import { wakeScheduler } from '../jobs/queues.ts';
import { entryFile, handToRunners } from '../jobs/runners.ts';
import { errorLogFields, log } from '../log.ts';
import { memoize } from '../memoize.ts';
import { SettingsError } from '../settings/parse.ts';
import { createContext } from './context.ts';
import type { GuestlistOptions } from './options.ts';
import { misconfigured, requestHandler } from './router.ts';
import { runJobsOn } from './run-jobs.ts';
import { assembleSite } from './site.ts';
import { warmUp } from './warm-up.ts';

export type Guestlist = Required<Pick<ExportedHandler<Env, string>, 'fetch' | 'queue' | 'scheduled'>>;

/** Creates the Worker's handlers. Make them the default export, and also export `Scheduler` and `PasswordHasher`. */
export function createGuestlist<Own = unknown>(options: GuestlistOptions<Own> = {}): Guestlist {
  void warmUp();
  const siteFor = memoize((env: Env) => assembleSite(env, options as GuestlistOptions));
  const handlerFor = memoize((env: Env) => requestHandler(siteFor(env), { createContext, logRequest }));
  const now = options.now ?? Date.now;
  entryFile.runJobs = (env, execution, ids) => runJobsOn(siteFor(env), execution, ids);

  return {
    fetch(request, env, execution) {
      try {
        return handlerFor(env)(request, execution);
      } catch (error) {
        if (error instanceof SettingsError) return misconfigured(error);
        throw error;
      }
    },

    // Queue messages are never retried. The jobs table records what is due, and the Scheduler enqueues it again.
    async queue({ messages }, env, execution) {
      const { left, subrequests } = await handToRunners(
        env,
        messages.map(({ body }) => String(body)),
      );
      if (left.length) await runJobsOn(siteFor(env), execution, left, subrequests);
    },

    async scheduled(_controller, env, execution) {
      const ctx = createContext(siteFor(env), execution, 'bulk');
      await Promise.all([runMaintenance(ctx), startRecurringJobs(ctx, siteFor(env).subscribers)]).catch((error) =>
        log('error', { source: 'upkeep', ...errorLogFields(error) }),
      );
      await wakeScheduler(env, now());
    },
  };
}
