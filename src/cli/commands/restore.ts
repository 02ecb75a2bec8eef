import { secretKeyFingerprint } from '../../core/site-settings/secret-key.ts';
import { formatUtcTime } from '../../wording/time.ts';
import { inspect } from '../backup/file.ts';
import { load } from '../backup/load.ts';
import { type Command, Problem } from '../command.ts';
import { withDatabase } from '../database.ts';
import { inOneSentence } from '../faults.ts';
import { LOCAL_FLAG, loadProject } from '../project.ts';
import { knownSecret } from '../secrets.ts';
import { counted, progress, say } from '../terminal.ts';

export default {
  summary: 'Fill an empty database from a backup. If it is cut off, run it again',
  argument: '<file>',
  flags: LOCAL_FLAG,
  async run({ argument: file, flags }) {
    const project = loadProject(flags);
    const backup = await inspect(file);
    const tell = progress('Restoring');
    await withDatabase(project, 'create', async ({ connection }) => {
      let hasBegun = false;
      await load(connection, file, backup, (done) => {
        hasBegun = true;
        tell(`page ${done} of ${backup.pages}`);
      }).catch((error) => {
        throw hasBegun ? new Problem(`${inOneSentence(error)} The site stays closed until you run this again.`) : error;
      });
    });
    say(`Restored ${counted(backup.rows, 'row')}, as of ${formatUtcTime(Date.parse(backup.header.created_at))}.`);

    const key = knownSecret(project, 'SECRET_KEY');
    if (backup.header.key_mark === undefined || (key && secretKeyFingerprint(key) === backup.header.key_mark)) return;
    console.error(
      `Warning: SECRET_KEY ${key ? 'differs from' : 'is not set here. Give the Worker'} the one that this community had. ` +
        "With another, mailed links and webhooks' secrets stop working. Sessions and invites do not.",
    );
  },
} satisfies Command;
