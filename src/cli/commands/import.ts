import { appendFileSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import type { Context } from '../../core/context.ts';
import { storeInvites } from '../../core/imports/invites.ts';
import { storeMembers } from '../../core/imports/members.ts';
import { createWelcomeLinks, sendWelcomeMails } from '../../core/imports/welcome.ts';
import { secretKeyDiffers } from '../../core/site-settings/secret-key.ts';
import { type DateOrder, orderIn } from '../../csv/dates.ts';
import { toCsv } from '../../csv/write.ts';
import { CliError, type Command } from '../command.ts';
import { withContext } from '../context.ts';
import { localDatabasePath } from '../database.ts';
import { inBatches } from '../import/batches.ts';
import { planImport } from '../import/plan.ts';
import { type CodeEntry, type Entry, readRows, toEntries, wasRenamed } from '../import/read.ts';
import { LOCAL_FLAG, loadProject } from '../project.ts';
import { findSecret } from '../secrets.ts';
import { withTempDir } from '../temp-dir.ts';
import { ask, pluralize, printLine } from '../terminal.ts';

async function dateOrder(dates: (string | undefined)[], flag: unknown): Promise<DateOrder> {
  if (flag === 'dmy' || flag === 'mdy') return flag;
  if (flag) throw new CliError('--dates must be dmy or mdy.', 2);
  const found = orderIn(dates);
  if ('order' in found) return found.order;
  const answer = await ask(`In "${found.doubtful}", which comes first, the day or the month? [d/m]`);
  if (/^[dm]/.test(answer)) return answer.startsWith('d') ? 'dmy' : 'mdy';
  throw new CliError('The dates are ambiguous, so nothing was imported. Add --dates dmy or --dates mdy.');
}

async function readEntries(ctx: Context, file: Uint8Array, datesFlag: unknown) {
  const { cells, unread } = readRows(file);
  if (unread.length) printLine(`These columns are not imported: ${unread.join(', ')}.`);
  if (cells.some(({ code, name, joined }) => code && (name || joined)))
    printLine(
      'A "code" on a member\'s row is not imported, as it may be spent. Put open ones in a column "open codes".',
    );
  return toEntries(
    ctx,
    cells,
    await dateOrder(
      cells.flatMap(({ joined, expires }) => [joined, expires]),
      datesFlag,
    ),
  );
}

function reportRows(members: Entry[], codes: CodeEntry[], faulty: (Entry | CodeEntry)[]): void {
  for (const { row, given, name } of members.filter((entry) => entry.given && wasRenamed(entry)))
    printLine(`Row ${row}: ${JSON.stringify(given)} is no name here, and becomes ${name}.`);
  for (const { row, orphaned } of [...members, ...codes])
    if (orphaned) printLine(`Row ${row} comes with no inviter: ${orphaned}.`);
  for (const entry of faulty)
    printLine(`Row ${entry.row}${'code' in entry ? "'s code" : ''} is left out: ${entry.fault}.`);
}

async function welcome(
  ctx: Context,
  ids: string[],
  { mail, links }: { mail?: unknown; links?: unknown },
): Promise<void> {
  let mails = 0;
  if (typeof links === 'string') {
    await inBatches('Making links', ids, async (batch) =>
      appendFileSync(links, toCsv(await createWelcomeLinks(ctx, batch))),
    );
    printLine(`${links} holds a link for each member with no password. They work for a week, so keep it private.`);
  }
  if (mail) {
    await inBatches('Queueing mail', ids, async (batch) => {
      mails += await sendWelcomeMails(ctx, batch);
    });
    const verb = ctx.settings.MAIL_PROVIDER === 'none' ? 'has no MAIL_PROVIDER, and prints' : 'sends';
    printLine(`The Worker ${verb} ${pluralize(mails, 'mail')}, starting within five minutes.`);
  }
  if (!links && !mail && ids.length)
    printLine('No mail was sent. To let members set a password, run this again with --mail or --links.');
}

export default {
  summary: 'Bring in members and open invite codes from a CSV file. Running it again adds only what is missing',
  argument: '<file>',
  flags: {
    'dry-run': { description: 'Report what would happen, and change nothing' },
    dates: { value: '<order>', description: 'dmy or mdy, for dates such as 03/04/2024' },
    'keep-orphans': { description: 'Import those whose inviter is missing, with no inviter' },
    mail: { description: 'Mail each member with no password a link that sets one, once' },
    links: { value: '<file>', description: 'Write such links to a new CSV file' },
    ...LOCAL_FLAG,
  },
  async run({ argument, flags }) {
    const project = loadProject(flags);
    const file = readFileSync(argument);
    const isDry = !!flags['dry-run'];
    if (typeof flags.links === 'string' && existsSync(flags.links))
      throw new CliError(`${flags.links} exists. Choose another name.`);
    // A dry run leaves no new database behind.
    const isThrowaway = isDry && !existsSync(localDatabasePath(project));
    await withTempDir((dataDir) =>
      withContext(isThrowaway ? { ...project, dataDir } : project, 'create', async (ctx) => {
        if (flags.mail && !ctx.sendsMail) throw new CliError('--mail needs MAIL_PROVIDER. Without one, use --links.');
        const { members, codes } = await readEntries(ctx, file, flags.dates);
        if (flags.links && (await secretKeyDiffers(ctx)))
          throw new CliError("--links needs the Worker's SECRET_KEY, which is not the one that is set here.");
        if (
          flags.links &&
          project.vars.TURSO_DATABASE_URL &&
          !(project.vars.PUBLIC_URL && findSecret(project, 'SECRET_KEY'))
        )
          throw new CliError("--links needs the site's PUBLIC_URL and SECRET_KEY.");
        const { newMembers, newCodes } = await planImport(ctx, members, codes, !!flags['keep-orphans']);

        const faulty = [...members, ...codes].filter(({ fault }) => fault).sort((a, b) => a.row - b.row);
        reportRows(newMembers, newCodes, faulty);
        if (!isDry) {
          if (typeof flags.links === 'string')
            writeFileSync(flags.links, toCsv([['name', 'email', 'link']]), { flag: 'wx', mode: 0o600 });
          await inBatches('Importing members', newMembers, (batch) => storeMembers(ctx, batch));
          await inBatches('Importing codes', newCodes, (batch) => storeInvites(ctx, batch));
        }
        const here = members.length + codes.length - newMembers.length - newCodes.length - faulty.length;
        const added = `${pluralize(newMembers.length, 'member')} and ${pluralize(newCodes.length, 'code')}`;
        printLine(
          `${isDry ? 'Would import' : 'Imported'} ${added}. Here already: ${here}. Left out: ${faulty.length}.`,
        );
        if (!isDry)
          await welcome(
            ctx,
            members.flatMap(({ id }) => id ?? []),
            flags,
          );
        if (faulty.length) throw new CliError('Mend the rows that are left out, and run this again.');
      }),
    );
  },
} satisfies Command;
