import { secretKeyFingerprint } from '../../core/engine/secrets.ts';
import { formatUtcTime } from '../../wording/time.ts';
import { validateBackup } from '../backup/file.ts';
import { restoreBackup } from '../backup/load.ts';
import { CliError, type Command } from '../command.ts';
import { withDatabase } from '../database.ts';
import { errorMessage } from '../error-message.ts';
import { LOCAL_FLAG, loadProject } from '../project.ts';
import { findSecret } from '../secrets.ts';
import { pluralize, printLine, progressReporter } from '../terminal.ts';

export default {
  summary: 'Restore a backup into an empty database. If it is interrupted, run it again to resume',
  argument: '<file>',
  flags: LOCAL_FLAG,
  async run({ argument: file, flags }) {
    const project = loadProject(flags);
    const backup = await validateBackup(file);
    const showProgress = progressReporter('Restoring');
    await withDatabase(project, 'create', async ({ connection }) => {
      let hasStarted = false;
      await restoreBackup(connection, file, backup, (done) => {
        hasStarted = true;
        showProgress(`page ${done} of ${backup.pages}`);
      }).catch((error) => {
        throw hasStarted
          ? new CliError(`${errorMessage(error)} The site stays offline until you run this command again.`)
          : error;
      });
    });
    printLine(
      `Restored ${pluralize(backup.rows, 'row')} from the backup taken at ${formatUtcTime(Date.parse(backup.header.created_at))}.`,
    );

    const secretKey = findSecret(project, 'SECRET_KEY');
    if (
      backup.header.key_mark === undefined ||
      (secretKey && secretKeyFingerprint(secretKey) === backup.header.key_mark)
    )
      return;
    console.error(
      `Warning: SECRET_KEY ${secretKey ? 'differs from' : 'is not set here. Make sure that the Worker has'} the key that the backed-up site used. ` +
        'With a different key, emailed links, webhook signing secrets and authenticator apps stop working, unless PREVIOUS_SECRET_KEY lists the old one. Sessions, passkeys and invites still work. ' +
        'A local site keeps its key in the file secret-key, in its DATA_DIR.',
    );
  },
} satisfies Command;
