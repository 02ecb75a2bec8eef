import { contextOn, type Host } from '../app/context.ts';
import type { GuestlistOptions } from '../app/options.ts';
import { assembleSite } from '../app/site.ts';
import type { Context } from '../core/engine/context.ts';
import { refreshSettings } from '../core/engine/settings/refresh.ts';
import type { Env } from '../env.ts';
import { type OpenDatabase, withDatabase } from './database.ts';
import { exposureOf } from './local/exposure.ts';
import { requireMigrated } from './migrate.ts';
import type { Vars } from './project.ts';
import { type Project, varsWithPlaceholders } from './project.ts';
import { findLostKeyError } from './secret-key.ts';
import { getOrCreateSecret } from './secrets.ts';

const passwordsUnsupported = (): never => {
  throw new Error('CLI commands cannot hash or verify passwords');
};

/** A context for calling core from the CLI. Its jobs wait in the database until the Worker's cron trigger runs. */
export function commandContext(vars: Vars, options: GuestlistOptions = {}): Context {
  const host: Host = {
    fetch,
    passwords: { hash: passwordsUnsupported, verify: passwordsUnsupported, isCommon: passwordsUnsupported },
    generateSigningKey: async () => (await import('../core/features/oidc/jwt.ts')).generatePrivateJwk(),
    sendJobs() {},
    wakeScheduler() {},
    afterResponse() {},
  };
  // Only the Worker sends email, so an empty object can replace the EMAIL binding here.
  return contextOn(assembleSite({ ...vars, EMAIL: {} } as Env, options), host, 'bulk');
}

export async function projectContext(project: Project, database: OpenDatabase): Promise<Context> {
  // Without its key, a command gets a placeholder, as it does for a remote database. So an admin can still be rescued.
  const mayMakeKey = database.isLocal && !(await findLostKeyError(project, database.connection));
  const localDefaults = database.isLocal && {
    PRINT_MAIL: String(!exposureOf(project.vars).isPublic),
    ...(mayMakeKey && { SECRET_KEY: getOrCreateSecret(project, 'SECRET_KEY') }),
  };
  // The hook runs in the Worker. Here it only has to exist, so that emails are queued.
  const options = project.hasMailHook ? { sendMail() {} } : {};
  return commandContext({ ...localDefaults, ...varsWithPlaceholders(project), ...database.vars }, options);
}

/** Opens the project's database, checks that it is migrated, and runs `work` with a context for it. */
export const withContext = <T>(
  project: Project,
  ifMissing: 'create' | 'fail',
  work: (ctx: Context) => Promise<T>,
): Promise<T> =>
  withDatabase(project, ifMissing, async (database) => {
    const ctx = await projectContext(project, database);
    await requireMigrated(database);
    await refreshSettings(ctx);
    return work(ctx);
  });
