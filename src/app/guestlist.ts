import { runMaintenance } from '../core/maintenance.ts';
import type { Env } from '../env.ts';
import { runJobs } from '../jobs/consumer.ts';
import { wakeScheduler } from '../jobs/queues.ts';
import { startRecurringJobs } from '../jobs/recurring.ts';
import { errorLogFields, log } from '../log.ts';
import { memoize } from '../memoize.ts';
import { SettingsError } from '../settings/parse.ts';
import { createContext } from './context.ts';
import type { GuestlistOptions } from './options.ts';
import { createRouter, misconfigured } from './router.ts';
import { assembleSite } from './site.ts';

export type Guestlist = Required<Pick<ExportedHandler<Env, string>, 'fetch' | 'queue' | 'scheduled'>>;

/** Creates the Worker's handlers. Make them the default export, and also export `Scheduler` and `PasswordHasher`. */
export function createGuestlist(options: GuestlistOptions = {}): Guestlist {
  const siteFor = memoize((env: Env) => assembleSite(env, options));
  const routerFor = memoize((env: Env) => createRouter(siteFor(env)));
  const now = options.now ?? Date.now;

  return {
    fetch(request, env, execution) {
      try {
        return routerFor(env).fetch(request, env, execution);
      } catch (error) {
        if (error instanceof SettingsError) return misconfigured(error);
        throw error;
      }
    },

    // Queue messages are never retried. The jobs table records what is due, and the Scheduler enqueues it again.
    async queue({ messages }, env, execution) {
      const ids = messages.map(({ body }) => String(body));
      const nextRunTimes = await runJobs(
        (lane) => createContext(siteFor(env), execution, lane),
        siteFor(env).subscribers,
        ids,
      ).catch((error) => {
        log('error', { source: 'consumer', ...errorLogFields(error) });
        return [now()];
      });
      if (nextRunTimes.length) await wakeScheduler(env, Math.min(...nextRunTimes));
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
