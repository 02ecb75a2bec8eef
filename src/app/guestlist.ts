import { runMaintenance } from '../core/maintenance.ts';
import type { Env } from '../env.ts';
import { runJobs } from '../jobs/consumer.ts';
import { wakeScheduler } from '../jobs/queues.ts';
import { startRecurring } from '../jobs/recurring.ts';
import { fault, log } from '../log.ts';
import { memoize } from '../memoize.ts';
import { SettingsError } from '../settings/parse.ts';
import { createContext } from './context.ts';
import type { GuestlistOptions } from './options.ts';
import { createRouter, misconfigured } from './router.ts';
import { assembleSite } from './site.ts';

export type Guestlist = Required<Pick<ExportedHandler<Env, string>, 'fetch' | 'queue' | 'scheduled'>>;

/** The Worker's handlers. Export them as the default, beside `Scheduler` and `PasswordHasher`. */
export function createGuestlist(options: GuestlistOptions = {}): Guestlist {
  const siteOf = memoize((env: Env) => assembleSite(env, options));
  const routerOf = memoize((env: Env) => createRouter(siteOf(env)));
  const now = options.now ?? Date.now;

  return {
    fetch(request, env, execution) {
      try {
        return routerOf(env).fetch(request, env, execution);
      } catch (error) {
        if (error instanceof SettingsError) return misconfigured(error);
        throw error;
      }
    },

    // Messages are never retried. The job table says what is due, and the Scheduler sends it again.
    async queue({ messages }, env, execution) {
      const ids = messages.map(({ body }) => String(body));
      const dueAgain = await runJobs(
        (lane) => createContext(siteOf(env), execution, lane),
        siteOf(env).subscribers,
        ids,
      ).catch((error) => {
        log('error', { source: 'consumer', ...fault(error) });
        return [now()];
      });
      if (dueAgain.length) await wakeScheduler(env, Math.min(...dueAgain));
    },

    async scheduled(_controller, env, execution) {
      const ctx = createContext(siteOf(env), execution, 'bulk');
      await Promise.all([runMaintenance(ctx), startRecurring(ctx, siteOf(env).subscribers)]).catch((error) =>
        log('error', { source: 'upkeep', ...fault(error) }),
      );
      await wakeScheduler(env, now());
    },
  };
}
