import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { systemCaller } from '../../core/access/caller.ts';
import type { Context } from '../../core/context.ts';
import { listGroupNames } from '../../core/groups/manage.ts';
import { storeInvites } from '../../core/imports/invites.ts';
import { storeMembers } from '../../core/imports/members.ts';
import { secretKeyDiffers } from '../../core/site-settings/secret-key.ts';
import { type DateOrder, inferDateOrder } from '../../csv/dates.ts';
import { toCsv } from '../../csv/write.ts';
import { CliError, type Command } from '../command.ts';
import { withContext } from '../context.ts';
import { localDatabasePath } from '../database.ts';
import { inBatches } from '../import/batches.ts';
import { type CodeEntry, type MemberEntry, toEntries, wasRenamed } from '../import/entries.ts';
import { deliverPasswordLinks } from '../import/password-links.ts';
import { planImport } from '../import/plan.ts';
import { readRows } from '../import/read.ts';
import { LOCAL_FLAG, loadProject } from '../project.ts';
import { findSecret } from '../secrets.ts';
import { withTempDir } from '../temp-dir.ts';
import { ask, pluralize, printLine } from '../terminal.ts';

async function resolveDateOrder(dates: (string | undefined)[], flag: unknown): Promise<DateOrder> {
  if (flag === 'dmy' || flag === 'mdy') return flag;
  if (flag) throw new CliError('--dates must be dmy or mdy.', 2);
  const inferred = inferDateOrder(dates);
  if ('order' in inferred) return inferred.order;
  const answer = await ask(`In "${inferred.ambiguous}", which comes first, the day or the month? [d/m]`);
  if (/^[dm]/.test(answer)) return answer.startsWith('d') ? 'dmy' : 'mdy';
  throw new CliError('The dates are ambiguous, so nothing was imported. Use --dates dmy or --dates mdy.');
}

async function readEntries(ctx: Context, file: Uint8Array, datesFlag: unknown) {
  const { cells, unknownHeaders } = readRows(file, ctx.settings.APPLICATION_QUESTIONS);
  if (unknownHeaders.length) printLine(`Ignoring unrecognized columns: ${unknownHeaders.join(', ')}.`);
  if (cells.some(({ code, name, joined }) => code && (name || joined)))
    printLine(
      'Ignoring "code" on member rows, because it may already be used. Put unused codes in an "open codes" column.',
    );
  return toEntries(
    ctx,
    cells,
    await resolveDateOrder(
      cells.flatMap(({ joined, expires, last_active, rules_accepted }) => [
        joined,
        expires,
        last_active,
        rules_accepted,
      ]),
      datesFlag,
    ),
  );
}

function reportRows(members: MemberEntry[], codes: CodeEntry[], skipped: (MemberEntry | CodeEntry)[]): void {
  for (const { row, originalName, name } of members.filter((entry) => entry.originalName && wasRenamed(entry)))
    printLine(`Row ${row}: ${JSON.stringify(originalName)} is not a valid username, so it becomes ${name}.`);
  for (const { row, orphanReason } of [...members, ...codes])
    if (orphanReason) printLine(`Row ${row} will have no inviter: ${orphanReason}.`);
  for (const entry of skipped)
    printLine(`Row ${entry.row}${'code' in entry ? "'s code" : ''} was skipped: ${entry.error}.`);
}

async function reportUnknownGroups(ctx: Context, members: MemberEntry[]): Promise<void> {
  const known = await listGroupNames(ctx, systemCaller(ctx, 'cli'));
  const unknown = [...new Set(members.flatMap(({ groups }) => groups))].filter((name) => !known.includes(name));
  if (unknown.length)
    printLine(
      `Nobody is put in these groups, which don't exist: ${unknown.join(', ')}. A member's groups can be set in the console.`,
    );
}

export default {
  summary: 'Import members and unused invite codes from a CSV file. Running it again only adds what is missing',
  argument: '<file>',
  flags: {
    'dry-run': { description: 'Show what would be imported, without changing anything' },
    dates: { value: '<order>', description: 'How to read dates such as 03/04/2024: dmy or mdy' },
    'keep-orphans': { description: 'If an inviter is missing, import the row without one' },
    mail: { description: 'Email each member without a password a link to set one. Nobody is emailed twice' },
    links: { value: '<file>', description: 'Write links for setting a password to a new CSV file' },
    ...LOCAL_FLAG,
  },
  async run({ argument, flags }) {
    const project = loadProject(flags);
    const file = readFileSync(argument);
    const isDryRun = !!flags['dry-run'];
    if (typeof flags.links === 'string' && existsSync(flags.links))
      throw new CliError(`${flags.links} already exists. Choose another name.`);
    // A dry run must not create the local database, so it uses a temporary one if there is none.
    const useTempDatabase = isDryRun && !existsSync(localDatabasePath(project));
    await withTempDir((dataDir) =>
      withContext(useTempDatabase ? { ...project, dataDir } : project, 'create', async (ctx) => {
        if (flags.mail && !ctx.sendsMail)
          throw new CliError('--mail requires MAIL_PROVIDER. Set it, or use --links instead.');
        const { members, codes } = await readEntries(ctx, file, flags.dates);
        if (flags.links && (await secretKeyDiffers(ctx)))
          throw new CliError(
            "--links requires the Worker's SECRET_KEY, but a different key is set here. Set it to the Worker's key.",
          );
        if (
          flags.links &&
          project.vars.TURSO_DATABASE_URL &&
          !(project.vars.PUBLIC_URL && findSecret(project, 'SECRET_KEY'))
        )
          throw new CliError("--links requires the site's PUBLIC_URL and SECRET_KEY. Set both and try again.");
        const { newMembers, newCodes } = await planImport(ctx, members, codes, !!flags['keep-orphans']);

        const skipped = [...members, ...codes].filter(({ error }) => error).sort((a, b) => a.row - b.row);
        reportRows(newMembers, newCodes, skipped);
        await reportUnknownGroups(ctx, newMembers);
        if (!isDryRun) {
          if (typeof flags.links === 'string')
            writeFileSync(flags.links, toCsv([['name', 'email', 'link']]), { flag: 'wx', mode: 0o600 });
          await inBatches('Importing members', newMembers, (batch) => storeMembers(ctx, batch));
          await inBatches('Importing codes', newCodes, (batch) => storeInvites(ctx, batch));
        }
        const existing = members.length + codes.length - newMembers.length - newCodes.length - skipped.length;
        const added = `${pluralize(newMembers.length, 'member')} and ${pluralize(newCodes.length, 'code')}`;
        printLine(
          `${isDryRun ? 'Would import' : 'Imported'} ${added}. Already present: ${existing}. Skipped: ${skipped.length}.`,
        );
        if (!isDryRun)
          await deliverPasswordLinks(
            ctx,
            members.flatMap(({ id }) => id ?? []),
            flags,
          );
        if (skipped.length) throw new CliError('Fix the skipped rows, then run this command again.');
      }),
    );
  },
} satisfies Command;
