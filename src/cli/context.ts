import { contextOn, type Host } from '../app/context.ts';
import { assembleSite } from '../app/site.ts';
import type { Context } from '../core/context.ts';
import type { Env } from '../env.ts';
import { withDatabase } from './database.ts';
import { requireMigrated } from './migrate.ts';
import type { Vars } from './project.ts';
import { type Project, varsWithStandIns } from './project.ts';
import { keptSecret } from './secrets.ts';

const noPasswords = (): never => {
  throw new Error('No command handles passwords');
};

/** Core, called from the command line. The jobs that it adds wait in their table for the Worker's cron trigger. */
export function commandContext(vars: Vars, now?: () => number): Context {
  const host: Host = {
    passwords: { hash: noPasswords, verify: noPasswords },
    sendJobs() {},
    wakeScheduler() {},
    afterResponse() {},
  };
  // Only the Worker sends mail, so only it needs the binding.
  return contextOn(assembleSite({ ...vars, EMAIL: {} } as Env, { now }), host, 'bulk');
}

/** Runs work in core against a project's database, which must be migrated. */
export const withCore = <T>(
  project: Project,
  ifMissing: 'create' | 'fail',
  work: (ctx: Context) => Promise<T>,
): Promise<T> =>
  withDatabase(project, ifMissing, async (database) => {
    const local = database.isLocal && { PRINT_MAIL: 'true', SECRET_KEY: keptSecret(project, 'SECRET_KEY') };
    const ctx = commandContext({ ...local, ...varsWithStandIns(project), ...database.vars });
    await requireMigrated(database);
    return work(ctx);
  });
