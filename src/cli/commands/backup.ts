import { createWriteStream, existsSync, renameSync, rmSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import { secretKeyFingerprint } from '../../core/site-settings/secret-key.ts';
import { MIGRATIONS } from '../../db/migrations.ts';
import { dump, writePause } from '../backup/dump.ts';
import { looksLikeBackup } from '../backup/file.ts';
import { CliError, type Command } from '../command.ts';
import { withDatabase } from '../database.ts';
import { missingMigrations } from '../migrate.ts';
import { LOCAL_FLAG, loadProject } from '../project.ts';
import { findSecret } from '../secrets.ts';
import { pluralize, printLine, progressReporter } from '../terminal.ts';

export default {
  summary: 'Write the whole database to one file. Writes pause meanwhile, and reads go on',
  argument: '<file>',
  flags: { force: { description: 'Replace an earlier backup of that name' }, ...LOCAL_FLAG },
  async run({ argument: file, flags }) {
    const project = loadProject(flags);
    if (existsSync(file) && !flags.force) throw new CliError(`${file} exists. Choose another name, or add --force.`);
    if (existsSync(file) && !(await looksLikeBackup(file)))
      throw new CliError(`${file} is no backup, so it is not replaced.`);
    if (!existsSync(dirname(resolve(file)))) throw new CliError(`The folder ${dirname(file)} does not exist.`);
    const key = findSecret(project, 'SECRET_KEY');
    await withDatabase(project, 'fail', async ({ connection }) => {
      if ((await missingMigrations(connection)).includes(MIGRATIONS[0] ?? ''))
        throw new CliError('The database is empty, so there is nothing to back up.');
      const [pause, stop, showProgress] = [
        writePause(connection),
        new AbortController(),
        progressReporter('Backing up'),
      ];
      const partial = `${file}.${process.pid}.partial`;
      for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.once(signal, () => stop.abort());
      let rows = 0;
      await pause.take();
      try {
        const lines = dump(connection, pause, key ? secretKeyFingerprint(key) : undefined, (sofar) => {
          rows = sofar;
          showProgress(pluralize(rows, 'row'));
        });
        await pipeline(lines, createGzip(), createWriteStream(partial, { mode: 0o600, flush: true }), {
          signal: stop.signal,
        });
        renameSync(partial, file);
      } catch (error) {
        throw stop.signal.aborted ? new CliError('The backup was stopped, and no file was written.', 130) : error;
      } finally {
        rmSync(partial, { force: true });
        await pause.release().catch(() => {});
      }
      printLine(`Wrote ${pluralize(rows, 'row')} to ${file}. It holds addresses and invite codes, so keep it private.`);
    });
  },
} satisfies Command;
