import * as field from '../../core/engine/fields.ts';
import { CliError, type Command } from '../command.ts';
import { checkDatabase } from '../doctor/database.ts';
import { checkDiscord } from '../doctor/discord.ts';
import { checkMail, sendTestMail } from '../doctor/mail.ts';
import { startReport } from '../doctor/report.ts';
import { checkSite } from '../doctor/site.ts';
import { exposureOf, exposureWarnings } from '../local/exposure.ts';
import { LOCAL_FLAG, loadProject, settingsWithPlaceholders } from '../project.ts';
import { ask, pluralize } from '../terminal.ts';

export default {
  summary: 'Check the settings, database, site, email, jobs and Discord, and explain how to fix each problem',
  flags: {
    fix: { description: 'Remove the Create Invite permission from @everyone in Discord, after confirmation' },
    'test-mail': { value: '<email>', description: 'Have the Worker send a test email to this address' },
    yes: { description: 'Skip the confirmation for --fix' },
    ...LOCAL_FLAG,
  },
  async run({ flags }) {
    const testEmail = field.email.safeParse(flags['test-mail']).data;
    if (flags['test-mail'] !== undefined && !testEmail)
      throw new CliError('--test-mail needs a valid email, such as ada@example.com.', 2);
    const project = loadProject(flags);
    const report = startReport();
    const isLocal = !project.vars.TURSO_DATABASE_URL;
    const confirmFix = async (locations: string): Promise<boolean> =>
      !!flags.fix &&
      (!!flags.yes || /^y/.test(await ask(`Remove the Create Invite permission from @everyone ${locations}? [y/N]`)));

    const verdict = project.warnings.length ? 'valid, but see the warnings above' : 'OK';
    if (
      await report.check(
        'Settings',
        async () => settingsWithPlaceholders(project) && exposureOf(project.vars) && [],
        verdict,
      )
    ) {
      const settings = settingsWithPlaceholders(project);
      // With a remote database, the site is probably on Cloudflare.
      for (const warning of isLocal ? exposureWarnings(project.vars) : []) report.note('Server', warning);
      await checkDatabase(report, project);
      if (project.vars.PUBLIC_URL) await checkSite(report, settings.PUBLIC_URL);
      else if (!isLocal) await report.check('Site', async () => ["PUBLIC_URL is not set. Set it to the site's URL."]);
      await (testEmail ? sendTestMail(report, project, testEmail) : checkMail(report, project, settings));
      if (settings.DISCORD_TOKEN) await checkDiscord(report, settings, confirmFix);
    }
    if (report.errorCount()) throw new CliError(`Found ${pluralize(report.errorCount(), 'problem')}.`);
  },
} satisfies Command;
