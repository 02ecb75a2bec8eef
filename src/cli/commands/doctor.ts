import { systemCaller } from '../../core/access/caller.ts';
import { siteIsSetUp } from '../../core/accounts/setup.ts';
import { getBacklog } from '../../core/jobs/backlog.ts';
import { secretKeyDiffers } from '../../core/site-settings/secret-key.ts';
import { CliError, type Command } from '../command.ts';
import { withContext } from '../context.ts';
import { withDatabase } from '../database.ts';
import { checkDiscord } from '../doctor/discord.ts';
import { checkMail } from '../doctor/mail.ts';
import { type Report, startReport } from '../doctor/report.ts';
import { missingMigrations } from '../migrate.ts';
import { LOCAL_FLAG, loadProject, type Project, settingsWithPlaceholders } from '../project.ts';
import { findSecret } from '../secrets.ts';
import { findSiteError } from '../site-health.ts';
import { ask, pluralize } from '../terminal.ts';

async function checkDatabase(report: Report, project: Project): Promise<void> {
  const isWell = await report.check(
    'Database',
    () =>
      withDatabase(project, 'fail', async ({ connection }) => {
        const missing = await missingMigrations(connection);
        return [missing.length > 0 && `It lacks ${pluralize(missing.length, 'migration')}. Run npm run migrate.`];
      }),
    'it answers, and is migrated',
  );
  if (!isWell) return;
  await withContext(project, 'fail', async (ctx) => {
    if (!(await siteIsSetUp(ctx))) report.note('Admin', 'There is none yet. guestlist admin prints the set-up link.');
    if (findSecret(project, 'SECRET_KEY') && (await secretKeyDiffers(ctx)))
      report.note('SECRET_KEY', 'The Worker has another than the one here, so this one is no copy of it.');
    await report.check(
      'Jobs',
      async () => {
        const { overdue, dead, lastError } = await getBacklog(ctx, systemCaller(ctx, 'cli'));
        return [
          overdue > 0 &&
            `${pluralize(overdue, 'job')} overdue. Unless a large batch is draining, deploy again: the queues or the cron trigger are not running.`,
          dead > 0 &&
            `${pluralize(dead, 'job')} dead. Mend the cause, and retry at ${ctx.settings.PUBLIC_URL}/admin/jobs?status=dead. The last was ${lastError}`,
        ];
      },
      'none is overdue or dead',
    );
  });
}

export default {
  summary: 'Check the settings, database, site, mail, jobs and Discord, and say how to mend each fault',
  flags: {
    fix: { description: 'Take Create Invite away from @everyone in Discord, after asking' },
    yes: { description: 'With --fix: do not ask' },
    ...LOCAL_FLAG,
  },
  async run({ flags }) {
    const project = loadProject(flags);
    const report = startReport();
    const isLocal = !project.vars.TURSO_DATABASE_URL;
    const mayFix = async (places: string): Promise<boolean> =>
      !!flags.fix && (!!flags.yes || /^y/.test(await ask(`Take Create Invite away from @everyone ${places}? [y/N]`)));

    if (await report.check('Settings', async () => settingsWithPlaceholders(project) && [])) {
      const settings = settingsWithPlaceholders(project);
      await checkDatabase(report, project);
      if (project.vars.PUBLIC_URL)
        await report.check(
          'Site',
          async () => [await findSiteError(settings.PUBLIC_URL)],
          `${settings.PUBLIC_URL} is well`,
        );
      else if (!isLocal)
        await report.check('Site', async () => ["PUBLIC_URL is not set. Set it to the site's address."]);
      await checkMail(report, settings, isLocal);
      if (settings.DISCORD_TOKEN) await checkDiscord(report, settings, mayFix);
    }
    if (report.faults()) throw new CliError(`Found ${pluralize(report.faults(), 'fault')}.`);
  },
} satisfies Command;
