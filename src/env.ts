import { memoize } from './memoize.ts';
import type { PasswordHasher } from './passwords/hasher.ts';
import { parseSettings } from './settings/parse.ts';
import type { Settings } from './settings/schema.ts';

/** The Scheduler's RPC methods. They are declared here because importing the class would create an import cycle. */
export interface SchedulerMethods extends Rpc.DurableObjectBranded {
  wakeBy(at: number): Promise<void>;
  take(ids: string[], envFingerprint: string): Promise<boolean>;
}

/** The bindings in wrangler.toml. Cloudflare passes the settings as properties of the same object. */
export interface Env {
  JOBS: Queue<string>;
  BULK_JOBS: Queue<string>;
  SCHEDULER: DurableObjectNamespace<SchedulerMethods>;
  PASSWORD_HASHER: DurableObjectNamespace<PasswordHasher>;
  EMAIL?: SendEmail;
  /** Only `guestlist start` adds this. */
  LOCAL_PASSWORD_POOL?: Fetcher;
}

export const settingsOf: (env: Env) => Settings = memoize(parseSettings);
