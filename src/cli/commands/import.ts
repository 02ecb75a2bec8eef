import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import type { Context } from '../../core/context.ts';
import { storeCodes, storeMembers } from '../../core/imports/store.ts';
import { welcomeByMail, welcomeLinks } from '../../core/imports/welcome.ts';
import { signsOtherwise } from '../../core/switches/signing-key.ts';
import { type DateOrder, orderIn } from '../../csv/dates.ts';
import { toCsv } from '../../csv/write.ts';
import { type Command, Problem } from '../command.ts';
import { withCore } from '../context.ts';
import { batchesOf, planImport, wasRenamed } from '../import/plan.ts';
import { readRows, toEntries } from '../import/read.ts';
import { LOCAL_FLAG, loadProject } from '../project.ts';
import { knownSecret } from '../secrets.ts';
import { ask, counted, progress, say } from '../terminal.ts';

async function dateOrder(dates: (string | undefined)[], flag: unknown): Promise<DateOrder> {
  if (flag === 'dmy' || flag === 'mdy') return flag;
  if (flag) throw new Problem('--dates must be dmy or mdy.', 2);
  const found = orderIn(dates);
  if ('order' in found) return found.order;
  const answer = await ask(`In "${found.doubtful}", which comes first, the day or the month? [d/m]`);
  if (/^[dm]/.test(answer)) return answer.startsWith('d') ? 'dmy' : 'mdy';
  throw new Problem('The dates are ambiguous, so nothing was imported. Add --dates dmy or --dates mdy.');
}

async function readEntries(ctx: Context, file: Uint8Array, datesFlag: unknown) {
  const { cells, unread } = readRows(file);
  if (unread.length) say(`These columns are not imported: ${unread.join(', ')}.`);
  if (cells.some(({ code, name }) => code && name))
    say('A "code" beside a name is not imported, as it may be spent. Put open ones in a column "open codes".');
  return toEntries(
    ctx,
    cells,
    await dateOrder(
      cells.flatMap(({ joined, expires }) => [joined, expires]),
      datesFlag,
    ),
  );
}

async function inBatches<T>(label: string, items: T[], work: (batch: T[]) => Promise<unknown>): Promise<void> {
  const tell = progress(label);
  let done = 0;
  for (const batch of batchesOf(items)) {
    await work(batch);
    done += batch.length;
    tell(`${done} of ${items.length}`);
  }
}

async function welcome(
  ctx: Context,
  ids: string[],
  { mail, links }: { mail?: unknown; links?: unknown },
): Promise<void> {
  let mails = 0;
  if (typeof links === 'string') {
    await inBatches('Making links', ids, async (batch) => appendFileSync(links, toCsv(await welcomeLinks(ctx, batch))));
    say(`${links} holds a link for each member with no password. They work for a week, so keep it private.`);
  }
  if (mail) {
    await inBatches('Queueing mail', ids, async (batch) => {
      mails += await welcomeByMail(ctx, batch);
    });
    say(`The Worker sends ${counted(mails, 'mail')}, starting within five minutes.`);
  }
  if (!links && !mail && ids.length)
    say('No mail was sent. To let members set a password, run this again with --mail or --links.');
}

export default {
  summary: 'Bring in members and open invite codes from a CSV file. Running it again adds only what is missing',
  argument: '<file>',
  flags: {
    'dry-run': { about: 'Report what would happen, and change nothing' },
    dates: { value: '<order>', about: 'dmy or mdy, for dates such as 03/04/2024' },
    'keep-orphans': { about: 'Import those whose inviter is missing, with no inviter' },
    mail: { about: 'Mail each member with no password a link that sets one, once' },
    links: { value: '<file>', about: 'Write such links to a new CSV file' },
    ...LOCAL_FLAG,
  },
  async run({ argument, flags }) {
    const project = loadProject(flags);
    const file = readFileSync(argument);
    const isDry = !!flags['dry-run'];
    await withCore(project, 'create', async (ctx) => {
      if (flags.mail && !ctx.sendsMail) throw new Problem('--mail needs MAIL_PROVIDER. Without one, use --links.');
      const { members, codes } = await readEntries(ctx, file, flags.dates);
      // A link is signed, and so is the mark by which a referral link knows a Discord account.
      if ((flags.links || members.some(({ discord_id }) => discord_id)) && (await signsOtherwise(ctx)))
        throw new Problem("This import needs the Worker's SECRET_KEY, which is not the one that is set here.");
      if (
        flags.links &&
        project.vars.TURSO_DATABASE_URL &&
        !(project.vars.PUBLIC_URL && knownSecret(project, 'SECRET_KEY'))
      )
        throw new Problem("--links needs the site's PUBLIC_URL and SECRET_KEY.");
      const { newMembers, newCodes } = await planImport(ctx, members, codes, !!flags['keep-orphans']);

      for (const { row, given, name } of newMembers.filter((entry) => entry.given && wasRenamed(entry)))
        say(`Row ${row}: ${JSON.stringify(given)} is no name here, and becomes ${name}.`);
      const faulty = [...members, ...codes].filter(({ fault }) => fault).sort((a, b) => a.row - b.row);
      for (const { row, fault } of faulty) say(`Row ${row} is left out: ${fault}.`);
      if (!isDry) {
        if (typeof flags.links === 'string')
          writeFileSync(flags.links, toCsv([['name', 'email', 'link']]), { flag: 'wx', mode: 0o600 });
        await inBatches('Importing members', newMembers, (batch) => storeMembers(ctx, batch));
        await inBatches('Importing codes', newCodes, (batch) => storeCodes(ctx, batch));
      }
      const here = members.length + codes.length - newMembers.length - newCodes.length - faulty.length;
      const added = `${counted(newMembers.length, 'member')} and ${counted(newCodes.length, 'code')}`;
      say(`${isDry ? 'Would import' : 'Imported'} ${added}. Here already: ${here}. Left out: ${faulty.length}.`);
      if (!isDry)
        await welcome(
          ctx,
          members.flatMap(({ id }) => id ?? []),
          flags,
        );
      if (faulty.length) throw new Problem('Mend the rows that are left out, and run this again.');
    });
  },
} satisfies Command;
