import type { Scheduler } from './jobs/scheduler.ts';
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

/** Remembers what is derived from an environment, which lasts as long as its isolate. */
export function perEnv<T>(derive: (env: Env) => T): (env: Env) => T {
  const known = new WeakMap<Env, T>();
  return (env) => {
    const value = known.get(env) ?? derive(env);
    known.set(env, value);
    return value;
  };
}

export const settingsOf: (env: Env) => Settings = perEnv(parseSettings);
