import { createWriteStream, existsSync, renameSync, rmSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import { secretKeyFingerprint } from '../../core/engine/secrets.ts';
import { MIGRATIONS } from '../../db/migrations.ts';
import { dumpDatabase } from '../backup/dump.ts';
import { looksLikeBackup } from '../backup/file.ts';
import { noPause, writePause } from '../backup/pause.ts';
import { CliError, type Command } from '../command.ts';
import { openDatabase } from '../database.ts';
import { missingMigrations } from '../migrate.ts';
import type { Project } from '../project.ts';
import { LOCAL_FLAG, loadProject } from '../project.ts';
import { findSecret, secretPath } from '../secrets.ts';
import { settingsFile } from '../settings-file.ts';
import { pluralize, printLine, progressReporter } from '../terminal.ts';

/** A backup holds only the database. Without the same SECRET_KEY, its links, webhooks and TOTP secrets are unreadable. */
function whatElseToKeep(project: Project): string {
  const keyFile = project.vars.SECRET_KEY ? [] : [relative('.', secretPath(project, 'SECRET_KEY'))];
  const files = [...keyFile, settingsFile(), 'wrangler.toml'].filter(existsSync);
  const things = [...(findSecret(project, 'SECRET_KEY') ? [] : ["the Worker's SECRET_KEY"]), ...files];
  if (project.hasOwnConfig) things.push('your entry file');
  return `To restore it, you need the same SECRET_KEY and settings.${things.length ? ` So also keep: ${things.join(', ')}.` : ''}`;
}

export default {
  summary: 'Back up the database to a file. On Turso, writes are paused while it runs, but reads still work',
  argument: '<file>',
  flags: { force: { description: 'Overwrite an existing backup file' }, ...LOCAL_FLAG },
  async run({ argument: file, flags }) {
    const project = loadProject(flags);
    if (existsSync(file) && !flags.force)
      throw new CliError(`${file} already exists. Choose another name, or use --force to overwrite it.`);
    if (existsSync(file) && !(await looksLikeBackup(file)))
      throw new CliError(`${file} is not a Guestlist backup, so it was not overwritten. Choose another name.`);
    if (!existsSync(dirname(resolve(file))))
      throw new CliError(`The directory ${dirname(file)} does not exist. Create it, or choose another path.`);
    const secretKey = findSecret(project, 'SECRET_KEY');
    const { connection, isLocal, close } = await openDatabase(project, 'fail', 'snapshot');
    try {
      if ((await missingMigrations(connection)).includes(MIGRATIONS[0] ?? ''))
        throw new CliError('The database is empty, so there is nothing to back up.');
      const [pause, abortController, showProgress] = [
        isLocal ? noPause(connection) : writePause(connection),
        new AbortController(),
        progressReporter('Backing up'),
      ];
      const partialFile = `${file}.${process.pid}.partial`;
      for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.once(signal, () => abortController.abort());
      let rows = 0;
      await pause.acquire();
      try {
        const lines = dumpDatabase(
          connection,
          pause,
          secretKey ? secretKeyFingerprint(secretKey) : undefined,
          (rowsRead) => {
            rows = rowsRead;
            showProgress(pluralize(rows, 'row'));
          },
        );
        await pipeline(lines, createGzip(), createWriteStream(partialFile, { mode: 0o600, flush: true }), {
          signal: abortController.signal,
        });
        renameSync(partialFile, file);
      } catch (error) {
        throw abortController.signal.aborted
          ? new CliError('The backup was canceled. No file was written.', 130)
          : error;
      } finally {
        rmSync(partialFile, { force: true });
        await pause.release().catch(() => {});
      }
      printLine(
        `Wrote ${pluralize(rows, 'row')} to ${file}. It contains emails, invite codes and password hashes, so keep it private.`,
      );
      printLine(whatElseToKeep(project));
    } finally {
      close();
    }
  },
} satisfies Command;
