import { memoize } from './memoize.ts';
import type { PasswordHasher } from './passwords/hasher.ts';
import { parseSettings } from './settings/parse.ts';
import type { Settings } from './settings/schema.ts';

/** What the Scheduler class implements. It imports `Env`, so `Env` cannot import it back. */
export interface SchedulerMethods extends Rpc.DurableObjectBranded {
  wakeBy(at: number): Promise<void>;
}

/** The bindings in wrangler.toml. The settings arrive on the same object. */
export interface Env {
  JOBS: Queue<string>;
  BULK_JOBS: Queue<string>;
  SCHEDULER: DurableObjectNamespace<SchedulerMethods>;
  PASSWORD_HASHER: DurableObjectNamespace<PasswordHasher>;
  EMAIL?: SendEmail;
}

export const settingsOf: (env: Env) => Settings = memoize(parseSettings);
