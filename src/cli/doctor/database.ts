import { systemCaller } from '../../core/engine/callers/caller.ts';
import type { Context } from '../../core/engine/context.ts';
import { refreshSettings } from '../../core/engine/settings/refresh.ts';
import { getBacklog } from '../../core/features/jobs/backlog.ts';
import { secretKeyDiffers } from '../../core/features/site-settings/secret-key.ts';
import { siteIsSetUp } from '../../core/flows/registration/setup.ts';
import { listPausedDestinations } from '../../core/flows/reports/paused-destinations.ts';
import { formatUtcTime } from '../../wording/time.ts';
import { projectContext } from '../context.ts';
import { type OpenDatabase, openDatabase } from '../database.ts';
import { findDiskError } from '../local/disk.ts';
import { missingMigrations } from '../migrate.ts';
import type { Project } from '../project.ts';
import { findLostKeyError } from '../secret-key.ts';
import { findSecret } from '../secrets.ts';
import { pluralize } from '../terminal.ts';
import type { Report } from './report.ts';
import { checkSecurity } from './security.ts';

async function findJobErrors(ctx: Context) {
  const { overdue, dead, lastError } = await getBacklog(ctx, systemCaller(ctx, 'cli'));
  return [
    overdue > 0 &&
      `${pluralize(overdue, 'job')} overdue. Unless a large batch is still being processed, the queues or the cron trigger are not running. Deploy again.`,
    dead > 0 &&
      `${pluralize(dead, 'job')} failed permanently. Fix the cause, then retry at ${ctx.settings.PUBLIC_URL}/admin/jobs?status=dead. Last error: ${lastError}`,
  ];
}

/** Keeping the rest of a daily quota for urgent emails is no fault, so it is only a note. */
async function findPauses(report: Report, ctx: Context): Promise<string[]> {
  const paused = await listPausedDestinations(ctx, systemCaller(ctx, 'cli'));
  return paused.flatMap(({ name, label, host, reason, paused_at, next_try_at, waiting_jobs, error, advice }) => {
    const waiting = waiting_jobs ? `, with ${pluralize(waiting_jobs, 'job')} waiting` : '';
    const nextTry = next_try_at
      ? ` The next try is at ${formatUtcTime(next_try_at.getTime())}, or press Try now at ${ctx.settings.PUBLIC_URL}/admin.`
      : '';
    const text = `${label} (${host ?? name}) has been paused since ${formatUtcTime(paused_at.getTime())}${waiting}. ${error} ${advice}${nextTry}`;
    if (reason !== 'quota_reserve') return [text];
    report.note('Sending', text);
    return [];
  });
}

async function checkContents(report: Report, project: Project, ctx: Context): Promise<void> {
  await refreshSettings(ctx);
  const overridden = Object.keys(ctx.liveSettings.copy.overrides);
  if (overridden.length)
    report.note(
      'Settings',
      `Admins have set ${overridden.join(', ')} in the console, so a deploy doesn't change them.`,
    );
  if (!(await siteIsSetUp(ctx))) report.note('Admin', 'There is no admin yet. Run guestlist admin for the setup link.');
  // A deployed Worker has the key as a secret, whatever is here.
  const lostKey = !project.vars.TURSO_DATABASE_URL && (await findLostKeyError(project, ctx.db));
  if (lostKey) await report.check('SECRET_KEY', async () => [lostKey]);
  if (findSecret(project, 'SECRET_KEY') && (await secretKeyDiffers(ctx)))
    report.note('SECRET_KEY', "The key set here differs from the Worker's, so it is not a backup of the Worker's key.");
  await checkSecurity(report, ctx);
  await report.check('Sending', () => findPauses(report, ctx), 'nothing is failing');
  await report.check('Jobs', () => findJobErrors(ctx), 'none overdue or failed');
}

/** Checks the connection and migrations. If they pass, also checks the first admin, the secret key and the jobs. */
export async function checkDatabase(report: Report, project: Project): Promise<void> {
  const opened: { database?: OpenDatabase } = {};
  try {
    // The database is opened inside the check, so that a failure is reported and the other checks still run.
    const passed = await report.check(
      'Database',
      async () => {
        opened.database = await openDatabase(project, 'fail');
        const missing = await missingMigrations(opened.database.connection);
        return [missing.length > 0 && `${pluralize(missing.length, 'migration')} pending. Run npm run migrate.`];
      },
      'connected and migrated',
    );
    if (opened.database?.isLocal)
      await report.check('Disk', async () => [findDiskError(project.dataDir)], 'has free space');
    if (passed && opened.database) await checkContents(report, project, await projectContext(project, opened.database));
  } finally {
    opened.database?.close();
  }
}
