import { contextOn, type Host } from '../app/context.ts';
import { assembleSite } from '../app/site.ts';
import type { Context } from '../core/context.ts';
import type { Env } from '../env.ts';
import type { Vars } from './project.ts';

const noPasswords = (): never => {
  throw new Error('No command handles passwords');
};

/** Core, called from the command line. The jobs that it adds wait in their table for the Worker's cron trigger. */
export function commandContext(vars: Vars, now?: () => number): Context {
  const host: Host = {
    passwords: { hash: noPasswords, verify: noPasswords },
    sendJobs() {},
    wakeJobs() {},
    afterReply() {},
  };
  // Only the Worker sends mail, so only it needs the binding.
  return contextOn(assembleSite({ ...vars, EMAIL: {} } as Env, { now }), host, 'bulk');
}
