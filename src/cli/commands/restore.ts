import { secretKeyFingerprint } from '../../core/site-settings/secret-key.ts';
import { formatUtcTime } from '../../wording/time.ts';
import { inspect } from '../backup/file.ts';
import { load } from '../backup/load.ts';
import { CliError, type Command } from '../command.ts';
import { withDatabase } from '../database.ts';
import { errorMessage } from '../error-message.ts';
import { LOCAL_FLAG, loadProject } from '../project.ts';
import { findSecret } from '../secrets.ts';
import { pluralize, printLine, progressReporter } from '../terminal.ts';

export default {
  summary: 'Fill an empty database from a backup. If it is cut off, run it again',
  argument: '<file>',
  flags: LOCAL_FLAG,
  async run({ argument: file, flags }) {
    const project = loadProject(flags);
    const backup = await inspect(file);
    const showProgress = progressReporter('Restoring');
    await withDatabase(project, 'create', async ({ connection }) => {
      let hasBegun = false;
      await load(connection, file, backup, (done) => {
        hasBegun = true;
        showProgress(`page ${done} of ${backup.pages}`);
      }).catch((error) => {
        throw hasBegun ? new CliError(`${errorMessage(error)} The site stays closed until you run this again.`) : error;
      });
    });
    printLine(
      `Restored ${pluralize(backup.rows, 'row')}, as of ${formatUtcTime(Date.parse(backup.header.created_at))}.`,
    );

    const key = findSecret(project, 'SECRET_KEY');
    if (backup.header.key_mark === undefined || (key && secretKeyFingerprint(key) === backup.header.key_mark)) return;
    console.error(
      `Warning: SECRET_KEY ${key ? 'differs from' : 'is not set here. Give the Worker'} the one that this community had. ` +
        "With another, mailed links and webhooks' secrets stop working. Sessions and invites do not.",
    );
  },
} satisfies Command;
