import type { Scheduler } from './jobs/scheduler.ts';
import { memoize } from './memoize.ts';
import type { PasswordHasher } from './passwords/hasher.ts';
import { parseSettings } from './settings/parse.ts';
import type { Settings } from './settings/schema.ts';

/** The bindings in wrangler.toml. The settings arrive on the same object. */
export interface Env {
  JOBS: Queue<string>;
  BULK_JOBS: Queue<string>;
  SCHEDULER: DurableObjectNamespace<Scheduler>;
  PASSWORD_HASHER: DurableObjectNamespace<PasswordHasher>;
  EMAIL?: SendEmail;
}

export const settingsOf: (env: Env) => Settings = memoize(parseSettings);
